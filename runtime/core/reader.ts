/**
 * The one reader: walks a reader AST over a record source. Whatever is unchanged since the previous
 * read keeps its identity. Selections other than server fields are in `derived.ts`, which is
 * plugged in, so that an app whose first leaf has none doesn't ship it.
 */
import { bindVariables } from './arguments.js';
import type {
  ReaderArtifact,
  ReaderAst,
  ReaderLinked,
  ReaderNode,
  ReaderScalar,
  ResolverParam,
} from './artifacts.js';
import { artifactValue } from './loadArtifact.js';
import { previousVisit, startReading, type Reading, type Visit } from './reading.js';
import type { FragmentReference, Links, RecordLink } from './source.js';
import type { Variables } from './types.js';
import { isEqual, isList, sameItems, setOwn } from './values.js';

export type SelectionSet = Pick<ReaderArtifact, 'type' | 'selections'>;

/** Reads `reading.reference`. */
export type Read = (reading: Reading) => unknown;

/** The argument of the resolver of a field that selects server fields alone. */
export const readServerParam: Read = (reading) => {
  const { reader, root, variables } = reading.reference;
  return visitField(reading, artifactValue(reader), root, variables).param;
};

export function takeSnapshot(
  reference: FragmentReference,
  read: Read,
  previous?: Reading,
): Reading {
  const reading = startReading(reference, previous);
  reading.value = read(reading);
  reading.previous = reading.moved = reading.fields = undefined;
  return reading;
}

export function visitField(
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
  const startUpdate =
    reader.updatable && reading.derived!.bindStartUpdate(reading, reader, record, variables);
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

/** Nodes come in many shapes, which engines are slow to read. Steps have one, as do their scalars. */
interface Step {
  readonly key: string;
  readonly scalar: ReaderScalar | false;
  readonly node: ReaderNode;
}

const plans = new WeakMap<ReaderAst, readonly Step[]>();

function stepsOf(selections: ReaderAst): readonly Step[] {
  let steps = plans.get(selections);
  if (!steps) {
    steps = selections.map((node) => {
      const { kind, name, args, key, nonNull } = node as ReaderScalar;
      const scalar = kind === 'Scalar' && { kind, name, args, key, nonNull };
      return { key: node.alias ?? name, scalar, node };
    });
    plans.set(selections, steps);
  }
  return steps;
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
  const fields = source.open?.(record, reading, type, selections);
  const old = before?.data;
  let unchanged = !!old;
  for (const { key, scalar, node } of stepsOf(selections)) {
    const was = old?.[key];
    let value: unknown;
    if (scalar) {
      value = source.readScalar(record, scalar, variables, fields, reading);
      if (old && value !== was && isEqual(was, value)) value = was;
    } else if (node.kind === 'Linked') {
      const links = source.readLinked(record, node, variables, fields, reading);
      value = readLinks(reading, node, links, variables, was);
    } else if (node.kind === 'Typename' || node.kind === 'Refinement') {
      value = source.readTypename?.(record, node) ?? record.__typename;
      if (node.kind === 'Refinement') {
        const fits = node.types.includes(value as string);
        value = fits ? readRecord(reading, node, record, variables) : null;
      }
    } else {
      value = reading.derived!.readNode(reading, node, record, variables, was);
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
): unknown {
  const before = previousVisit(reading, set.selections, record, variables);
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
      ? readRecord(reading, node, links, variables)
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
  const items = new Array<unknown>(list.length);
  for (let i = 0; i < list.length; i++) items[i] = read(list[i]!, old?.[i]);
  return old && sameItems(old, items) ? old : items;
}
