/**
 * Reads legacy data into live records. Each read still visits every selection, to bind what is not a
 * server field and to notice changes, but what `data` holds are accessors that ask the context again.
 */
import { allHold, toParameters } from '../../runtime/core/reader/arguments.js';
import type { ReaderNode, ResolverParam } from '../../runtime/core/artifacts.js';
import type { SelectionSet } from '../../runtime/core/reader/reader.js';
import { readDerived, type Reading } from '../../runtime/core/reader/reading.js';
import { slotOf } from '../../runtime/core/reader/slots.js';
import type { RecordSource } from '../../runtime/core/reader/source.js';
import type { Variables } from '../../runtime/core/types.js';
import { isEqual, isList, isObject, isThenable, sameItems } from '../../runtime/core/values.js';
import { LegacyRecord } from '../legacy/LegacyRecord.js';
import { request, type Followed, type LegacySource } from '../legacy/source.js';
import { edgeOf } from '../mapping/connection.js';
import { View } from '../mapping/View.js';
import { setAccessor, setFallback } from './accessors.js';
import { entriesFor, isLate, lateReading, type ListEntry, type RecordEntry } from './entries.js';
import { liveList } from './liveList.js';
import { originOf, origins, type Origin } from './origins.js';

export interface LiveReader extends Required<Pick<RecordSource, 'buildParam'>> {
  /** The live list of `items`. `selection` is anything that stands for what `readItem` reads. */
  readList(
    reading: Reading,
    items: readonly unknown[],
    selection: object,
    readItem: ListEntry['readItem'],
  ): unknown;
}

/** The latest revision of any record. */
let clock = 0;
/** The revision that each resolver's argument was made at. Its result holds no longer than that. */
const revisions = /* @__PURE__ */ new WeakMap<ResolverParam, number>();
/** Stands for a value whose read threw. The component meets the error if it reads that key. */
const UNREADABLE = {};

export const liveReader: LiveReader = {
  buildParam(reading: Reading, reader, record, variables, old) {
    if (reading.mode.kind === 'Compare' || !(record instanceof LegacyRecord)) return undefined;
    const data = readRecord(reading, reader, record, variables);
    const given = toParameters(variables);
    const parameters = old && isEqual(old.parameters, given) ? old.parameters : given;
    const { revision } = originOf(data)!;
    if (old?.data === data && old.parameters === parameters && revisions.get(old) === revision)
      return old;
    const param = { data, parameters };
    revisions.set(param, revision);
    return param;
  },
  readList,
};

function sourceIn(reading: Reading): LegacySource {
  return reading.reference.source as LegacySource;
}

/** With a store or a promise behind it a value changes while its object stays, and React must hear of it. */
function changesUnseen(reading: Reading): boolean {
  return sourceIn(reading).subscribe !== undefined;
}

function revise(origin: Origin, hasChanged: boolean, values: readonly unknown[]): void {
  if (hasChanged) origin.revision = ++clock;
  for (const value of values)
    origin.revision = Math.max(origin.revision, originOf(value)?.revision ?? 0);
}

function readRecord(
  reading: Reading,
  set: SelectionSet,
  given: LegacyRecord,
  variables: Variables,
): object {
  const view = given.record instanceof View ? given.record : undefined;
  const entries = entriesFor<RecordEntry>(
    reading,
    isObject(given.value) ? given.value : set,
    set.selections,
  );
  const old = entries.find(
    ({ record, fields, variables: others }) =>
      record.value === given.value && fields === view?.fields && isEqual(others, variables),
  );
  // A record with no id keeps the key of the place where it was first met, and so its components.
  const record = old && !view ? old.record : given;
  if (old) old.record = record;
  if (old && isLate(reading)) return old.data;

  sourceIn(reading).open!(record, reading, set.type);
  const values = set.selections.map((node, at) =>
    attempt(node, () => readSelection(reading, set, node, record, variables, old?.values[at])),
  );
  const isSame = (value: unknown, at: number): boolean =>
    Object.is(value, old!.values[at]) || (!originOf(value) && isEqual(value, old!.values[at]));
  const hasChanged = !old || !values.every(isSame);
  // A `memo` would go on rendering a component that now stands for another record.
  const isOutdated =
    old &&
    hasChanged &&
    (changesUnseen(reading) ||
      old.values.some((value, at) => slotOf(value) && value !== values[at]));
  const entry =
    old && !isOutdated
      ? old
      : createRecord(set, { record, fields: view?.fields, variables, values, reading });
  if (entry !== old) entries.splice(old ? entries.indexOf(old) : entries.length, 1, entry);
  Object.assign(entry, { values, reading });

  const origin = originOf(entry.data)!;
  const { revision } = origin;
  revise(origin, hasChanged, values);
  // A change further down counts too, since `mapLive` may lift the keys of an `as…` selection.
  if (origin.revision !== revision) updateKeys(entry, set, origin);
  return entry.data;
}

function createRecord(set: SelectionSet, state: Omit<RecordEntry, 'data'>): RecordEntry {
  const entry = { ...state, data: {} };
  const valueAt = (key: string): unknown => {
    const { context, record } = entry.record;
    const node = selectionAt(set, key);
    return (node?.kind === 'Scalar' || node?.kind === 'Typename') && context.readLegacyValue
      ? context.readLegacyValue(record, request(set.type, node, entry.variables))
      : (entry.data as Record<string, unknown>)[key];
  };
  origins.set(entry.data, { legacy: state.record.value, revision: 0, valueAt, onKeys: new Set() });
  return entry;
}

function updateKeys(entry: RecordEntry, set: SelectionSet, { onKeys }: Origin): void {
  const { data, variables } = entry;
  const { context, record } = entry.record;
  const readNow = (node: ReaderNode): unknown =>
    readSelection(lateReading(entry.reading), set, node, entry.record, variables);
  const readAbsent = (key: string): unknown => {
    const node = selectionAt(set, key);
    return node && isServerField(node) ? readNow(node) : undefined;
  };
  set.selections.forEach((node, at) => {
    const key = node.alias ?? node.name;
    const isPresent =
      entry.values[at] !== undefined ||
      key in {} ||
      (isServerField(node) &&
        isIncluded(node, variables) &&
        !!context.hasKey?.(record, request(set.type, node, variables)));
    setAccessor(data, key, isPresent, () =>
      isServerField(node) ? readNow(node) : entry.values[at],
    );
    if (!isPresent && isIncluded(node, variables)) setFallback(data, readAbsent);
  });
  onKeys!.forEach((listener) => listener());
}

function selectionAt({ selections }: SelectionSet, key: string): ReaderNode | undefined {
  return selections.find((node) => (node.alias ?? node.name) === key);
}

function isIncluded({ conditions }: ReaderNode, variables: Variables): boolean {
  return !conditions || allHold(conditions, variables);
}

function isServerField(
  node: ReaderNode,
): node is Extract<ReaderNode, { kind: 'Scalar' | 'Linked' }> {
  return node.kind === 'Scalar' || node.kind === 'Linked';
}

/** A getter of the app's that throws did so only where the old code reached it. */
function attempt(node: ReaderNode, read: () => unknown): unknown {
  try {
    return read();
  } catch (thrown) {
    if (node.kind !== 'Scalar' || isThenable(thrown)) throw thrown;
    return UNREADABLE;
  }
}

function readSelection(
  reading: Reading,
  { type }: SelectionSet,
  node: ReaderNode,
  record: LegacyRecord,
  variables: Variables,
  was?: unknown,
): unknown {
  if (!isIncluded(node, variables)) return undefined;
  const source = sourceIn(reading);
  switch (node.kind) {
    case 'Scalar':
      return source.readScalar(record, node, variables, type, reading);
    case 'Linked': {
      const followed = source.follow(record, node, variables, type, reading);
      const nodes = node.name === 'edges' ? wholeConnection(record) : undefined;
      if (!nodes) return readLink(reading, node, followed, variables);
      // The context makes edges anew each time, so the list follows the array behind them.
      return readList(reading, nodes, node, (item, index, at) =>
        readLink(at, node, itemOf(followed, edgeOf(item, index), index), variables),
      );
    }
    case 'Typename':
      return source.readTypename!(record, node);
    case 'Refinement':
      return node.types.includes(source.readTypename!(record, node)!)
        ? readRecord(reading, node, record, variables)
        : null;
    default:
      return readDerived(reading, node, record, variables, was);
  }
}

/** The array that a connection serves, unless it serves only a page of it. */
function wholeConnection({ record }: LegacyRecord): readonly unknown[] | undefined {
  const { nodes, totalCount } = (record instanceof View && record.served) || {};
  return isList(nodes) && nodes.length === totalCount ? nodes : undefined;
}

function itemOf({ target, path }: Followed, value: unknown, index: number): Followed {
  return { value, target, path: () => `${path()}.${index}` };
}

function readLink(
  reading: Reading,
  set: SelectionSet,
  link: Followed,
  variables: Variables,
): unknown {
  const { value, target, path } = link;
  if (isList(value)) {
    return readList(reading, value, set, (item, index, at) =>
      readLink(at, set, itemOf(link, item, index), variables),
    );
  }
  const record = sourceIn(reading).wrap(value, target, path);
  return record instanceof LegacyRecord ? readRecord(reading, set, record, variables) : record;
}

function readList(
  reading: Reading,
  items: readonly unknown[],
  selection: object,
  readItem: ListEntry['readItem'],
): unknown {
  const entries = entriesFor<ListEntry>(reading, items, selection);
  const [old] = entries;
  if (old && isLate(reading)) return old.list;

  const values = Array.from(items, (item, index) => readItem(item, index, reading));
  const hasChanged = !old || !sameItems(old.values, values);
  const state = { items: [...items], values, reading, readItem };
  const entry = (entries[0] =
    old && !(hasChanged && changesUnseen(reading))
      ? Object.assign(old, state)
      : createList(items, state));
  revise(originOf(entry.list)!, hasChanged, values);
  return entry.list;
}

function createList(items: readonly unknown[], state: Omit<ListEntry, 'list'>): ListEntry {
  const list = liveList(items, (item, index) => {
    // Sorted in place since the last read, it has the same items in other places.
    const at = entry.items[index] === item ? index : entry.items.indexOf(item);
    return at < 0 ? entry.readItem(item, index, lateReading(entry.reading)) : entry.values[at];
  });
  const entry: ListEntry = { ...state, list };
  origins.set(list, { legacy: items, revision: 0 });
  return entry;
}
