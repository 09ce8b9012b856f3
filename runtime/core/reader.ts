/**
 * The one reader: walks a reader AST over a record source. Whatever is unchanged since the previous
 * read keeps its identity.
 */
import { bindVariables, resolveArguments } from './arguments.js';
import type { ReaderArtifact, ReaderLinked, ReaderNode, ResolverParam } from './artifacts.js';
import { bindImperative, bindLink, bindLoadable, bindSlot, bindStartUpdate } from './bind.js';
import { fieldKey } from './keys.js';
import { artifactValue } from './loadArtifact.js';
import { previousVisit, startReading, type Reading, type Visit } from './reading.js';
import { slotOf } from './slots.js';
import type { FragmentReference, Links, RecordLink } from './source.js';
import type { Variables } from './types.js';
import { isEqual, isList, sameItems, setOwn } from './values.js';

export type SelectionSet = Pick<ReaderArtifact, 'type' | 'selections'>;

/** Reads `reading.reference`. */
export type Read = (reading: Reading) => unknown;

/** What the field reads as: its resolver's result, or a component. */
export const readValue: Read = (reading) => {
  const { reader, root, variables } = reading.reference;
  return readClientField(reading, reader, root, variables);
};

/** The argument of the field's resolver. */
export const readParam: Read = (reading) => {
  const { reader, root, variables } = reading.reference;
  return visitField(reading, artifactValue(reader), root, variables).param;
};

export function takeSnapshot(
  reference: FragmentReference,
  read: Read,
  createComponent?: Reading['createComponent'],
  previous?: Reading,
): Reading {
  const reading = startReading(reference, createComponent, previous);
  reading.value = read(reading);
  reading.previous = reading.moved = reading.fields = undefined;
  return reading;
}

function readClientField(
  reading: Reading,
  artifact: FragmentReference['reader'],
  record: RecordLink,
  args: Variables,
): unknown {
  const reader = artifactValue(artifact);
  const { createComponent } = reading;
  if (reader.component && createComponent) {
    const variables = bindVariables(reader.variables, args);
    const key = fieldKey(record, `${reader.type}.${reader.name}`, variables);
    const target = { reader: artifact, root: record, variables };
    return bindSlot(reading, key, target, createComponent, showsSame);
  }
  let visit = (reading.fields ??= new Map<ReaderArtifact, Visit>()).get(reader);
  if (
    visit?.record !== record ||
    !isEqual(visit.variables, bindVariables(reader.variables, args))
  ) {
    reading.fields.set(reader, (visit = visitField(reading, reader, record, args)));
  }
  if (!createComponent) return visit.data;
  return (visit.result ??= [reader.resolver(visit.param as never, undefined as never)])[0];
}

/** Whether two copies of one record would look the same in a component and all below it. */
function showsSame(a: FragmentReference, b: FragmentReference): boolean {
  try {
    return isEqual(takeSnapshot(a, readValue).value, takeSnapshot(b, readValue).value);
  } catch {
    // The component meets this again itself, under its own boundary.
    return false;
  }
}

function visitField(
  reading: Reading,
  reader: ReaderArtifact,
  record: RecordLink,
  args: Variables,
): Visit {
  const variables = bindVariables(reader.variables, args);
  const before = previousVisit(reading, reader.selections, record, variables);
  const visit = visitSelections(reading, reader, record, variables, before);
  const old = before?.param;
  const parameters = old && isEqual(old.parameters, variables) ? old.parameters : variables;
  const startUpdate = reader.updatable && bindStartUpdate(reading, reader, record, variables);
  if (
    old?.data === visit.data &&
    old.parameters === parameters &&
    old.startUpdate === startUpdate
  ) {
    visit.param = old;
    visit.result = before!.result;
  } else {
    const param: ResolverParam = { data: visit.data, parameters };
    visit.param = startUpdate ? { ...param, startUpdate } : param;
  }
  return visit;
}

function visitSelections(
  reading: Reading,
  { selections, type }: SelectionSet,
  record: RecordLink,
  variables: Variables,
  before: Visit | undefined,
): Visit {
  const data: Record<string, unknown> = {};
  const visit: Visit = { selections, record, variables, data, param: undefined, result: undefined };
  reading.visits.push(visit);
  const { source } = reading.reference;
  const fields = source.open?.(record, reading, type);
  const old = before?.data;
  let unchanged = !!old;
  for (const node of selections) {
    const key = node.alias ?? node.name;
    const was = old?.[key];
    let value: unknown;
    if (node.kind === 'Scalar') {
      value = source.readScalar(record, node, variables, fields, reading);
      if (old && value !== was && isEqual(was, value)) value = was;
    } else if (node.kind === 'Linked') {
      const links = source.readLinked(record, node, variables, fields, reading);
      value = readLinks(reading, node, links, variables, was);
    } else {
      value = readDerived(reading, node, record, variables, was);
    }
    unchanged &&= Object.is(value, was);
    setOwn(data, key, value);
  }
  if (unchanged) visit.data = old!;
  return visit;
}

function readRecord(
  reading: Reading,
  set: SelectionSet,
  record: RecordLink,
  variables: Variables,
  keyedByIndex?: boolean,
): unknown {
  const before = previousVisit(reading, set.selections, record, variables, keyedByIndex);
  return visitSelections(reading, set, record, variables, before).data;
}

function readLinks(
  reading: Reading,
  node: ReaderLinked,
  links: Links,
  variables: Variables,
  was: unknown,
): unknown {
  return isList(links)
    ? mapList(links, was, (item, old) => readLinks(reading, node, item, variables, old))
    : isRecord(links)
      ? readRecord(reading, node, links, variables, node.list && !node.keyField)
      : links;
}

/** Whatever else a source gives for a link, such as null or `false`, is read as it is. */
function isRecord(value: unknown): value is RecordLink {
  return !!value && typeof value === 'object';
}

export function mapList<Item>(
  list: readonly Item[],
  was: unknown,
  read: (item: Item, was: unknown) => unknown,
): readonly unknown[] {
  const old = isList(was) ? was : undefined;
  const items = list.map((item, i) => read(item, old?.[i]));
  return old && sameItems(old, items) ? old : items;
}

export function readDerived(
  reading: Reading,
  node: Exclude<ReaderNode, { kind: 'Scalar' | 'Linked' }>,
  record: RecordLink,
  variables: Variables,
  was: unknown,
): unknown {
  switch (node.kind) {
    case 'Typename':
    case 'Refinement': {
      const type = reading.reference.source.readTypename?.(record, node) ?? record.__typename;
      if (node.kind !== 'Refinement') return type;
      return node.types.includes(type) ? readRecord(reading, node, record, variables) : null;
    }
    case 'ClientField':
      return readClientField(reading, node.reader, record, resolveArguments(node.args, variables));
    case 'Link':
      return bindLink(reading, record);
    case 'Imperative':
      return bindImperative(reading, node, record, resolveArguments(node.args, variables));
    case 'Loadable':
      return bindLoadable(reading, node, record, resolveArguments(node.args, variables));
    case 'Pointer': {
      const follow = (link: unknown, old: unknown): unknown => {
        if (isList(link)) return mapList(link, old, follow);
        if (!link || !reading.createComponent) return link ?? null;
        // The resolver's result may be from an earlier read, but this one has bound its links anew.
        const bound = reading.bindings?.get(slotOf(link)?.key ?? '');
        return bindLoadable(
          reading,
          node,
          bound?.reference.root ?? (link as RecordLink),
          variables,
        );
      };
      const args = resolveArguments(node.args, variables);
      return follow(readClientField(reading, node.reader, record, args), was);
    }
  }
}
