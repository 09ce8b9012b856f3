/** The reader's selections that are not server fields: client fields, and all that `bind.ts` binds. */
import { bindVariables, resolveArguments } from './arguments.js';
import type { ReaderArtifact, ReaderNode } from '../artifacts.js';
import { bindImperative, bindLink, bindSlot, bindStartUpdate } from './bind.js';
import { bindLoadable } from './loadable.js';
import type { ListReference } from '../lists/types.js';
import { fieldKey } from '../store/keys.js';
import { artifactValue } from '../requests/loadArtifact.js';
import { buildParam, readServerParam, takeSnapshot, type Read } from './reader.js';
import type { CompareMode, CreateComponent, Frame, Reading, ShowMode } from './reading.js';
import { commitBindings, slotOf, type Binding } from './slots.js';
import type { FragmentReference, RecordLink } from './source.js';
import type { Variables } from '../types.js';
import { isEqual, isList, isObject, mapList } from '../values.js';
import { previousVisit, type Visit, type Visits } from './visits.js';

/** What the field reads as: its resolver's result, or a component. */
export const readValue: Read = (reading) => {
  const { reader, root, variables } = reading.reference;
  return readClientField(reading, reader, root, variables);
};

/** The argument of the field's resolver. */
export const readParam: Read = (reading) => {
  const { reader: artifact, root, variables } = reading.reference;
  // A leaf may be given null, say, in place of a record.
  if (!isObject(root)) return readServerParam(reading);
  const reader = artifactValue(artifact);
  return visitField(reading, reader, root, bindVariables(reader.variables, variables)).param;
};

const COMPARE: CompareMode = { kind: 'Compare', readNode };

export function showMode(createComponent: CreateComponent, frame?: Frame): ShowMode {
  return { kind: 'Show', readNode, createComponent, commit: commitBindings, frame };
}

/** Makes a read give what an app is shown. Without this, it gives a tree to compare. */
export function withComponents(read: Read, createComponent: CreateComponent, frame?: Frame): Read {
  const mode = showMode(createComponent, frame);
  return (reading) => {
    reading.mode = mode;
    reading.isRepeat = reading.previous?.reference === reading.reference;
    const value = read(reading);
    const { bindings } = reading;
    const old = reading.previous?.bindings;
    const isKept = ([key, { reference }]: [string, Binding]): boolean =>
      old!.get(key)?.reference === reference;
    if (bindings && old?.size === bindings.size && Array.from(bindings).every(isKept))
      reading.bindings = old;
    return value;
  };
}

function readClientField(
  reading: Reading,
  artifact: FragmentReference['reader'],
  record: RecordLink,
  args: Variables,
): unknown {
  const reader = artifactValue(artifact);
  const { mode } = reading;
  const variables = bindVariables(reader.variables, args);
  if (reader.component && mode.kind === 'Show') {
    return bindSlot(reading, {
      kind: 'Component',
      key: fieldKey(record, `${reader.type}.${reader.name}`, variables),
      root: record,
      reader: artifact,
      variables,
      createValue: mode.createComponent,
      showsSame,
    });
  }
  const latest = (visitsOf(reading).latest ??= new Map<ReaderArtifact, Visit>());
  let visit = latest.get(reader);
  if (visit?.record !== record || !isEqual(visit.variables, variables)) {
    latest.set(reader, (visit = visitField(reading, reader, record, variables)));
  }
  if (mode.kind !== 'Show') return visit.param!.data;
  visit.result ??= { value: reader.resolver(visit.param as never, undefined as never) };
  return visit.result.value;
}

function visitsOf(reading: Reading): Visits {
  return (reading.visits ??= { all: [], cursor: 0 });
}

function visitField(
  reading: Reading,
  reader: ReaderArtifact,
  record: RecordLink,
  variables: Variables,
): Visit {
  if (reading.mode.kind === 'Plain') reading.mode = COMPARE;
  const visits = visitsOf(reading);
  const previous = reading.previous?.visits;
  const visit: Visit = { reader, record, variables, param: undefined, result: undefined };
  const before = previous && previousVisit(visits, previous, visit);
  visits.all.push(visit);
  const startUpdate = reader.updatable && bindStartUpdate(reading, reader, record, variables);
  const param = buildParam(reading, reader, record, variables, before?.param);
  visit.param = param.startUpdate === startUpdate ? param : { ...param, startUpdate };
  if (visit.param === before?.param) visit.result = before.result;
  return visit;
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

export function readNode(
  reading: Reading,
  node: ReaderNode,
  record: RecordLink,
  variables: Variables,
  was: unknown,
): unknown {
  switch (node.kind) {
    case 'ClientField':
      return readClientField(reading, node.reader, record, resolveArguments(node.args, variables));
    case 'Link':
      return bindLink(reading, record);
    case 'List': {
      if (reading.mode.kind !== 'Show') return;
      const parent = { __link: record.__link, __typename: record.__typename };
      const list: ListReference = {
        parent,
        field: node,
        args: resolveArguments(node.args, variables),
      };
      return isEqual(list, was) ? was : list;
    }
    case 'Imperative':
      return bindImperative(reading, node, record, resolveArguments(node.args, variables));
    case 'Loadable':
      return bindLoadable(reading, node, record, resolveArguments(node.args, variables));
    case 'Pointer': {
      const follow = (link: unknown, old: unknown): unknown => {
        if (isList(link)) return mapList(link, old, follow);
        if (!link || reading.mode.kind !== 'Show') return link ?? null;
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
