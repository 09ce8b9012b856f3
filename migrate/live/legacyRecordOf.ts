import { slotOf } from '../../runtime/core/reader/slots.js';
import { isList, isPlainObject } from '../../runtime/core/values.js';
import { isLive, originOf } from './origins.js';

/**
 * The app's own object behind a live record, and the array behind a live list. Any other array gets
 * its live records replaced. What was read from the store has no such object, and gives its data.
 */
export function legacyRecordOf<Legacy = unknown>(record: unknown): Legacy {
  if (isLive(record)) return behind(record) as Legacy;
  const hasLive = isList(record) && record.some(isLive);
  return (hasLive ? record.map(legacyRecordOf) : withoutSlots(record, [])) as Legacy;
}

/** A parent's live record may be its child's legacy data. */
function behind(record: unknown): unknown {
  const origin = originOf(record);
  if (origin) return behind(origin.legacy);
  return isList(record) && record.some(isLive) ? record.map(behind) : record;
}

const copies = /* @__PURE__ */ new WeakMap<object, object>();

/**
 * Leaves out components and the like, at any depth. REST never sent them, and `structuredClone`,
 * `history.pushState` and `postMessage` throw on them. A value that has none is returned as it is.
 */
function withoutSlots(value: unknown, parents: readonly unknown[]): unknown {
  if (!(isList(value) || isPlainObject(value)) || isLive(value) || parents.includes(value))
    return value;
  const path = [...parents, value];
  const given = Object.entries(value);
  const kept = given
    .filter(([, item]) => isList(value) || !slotOf(item))
    .map(([key, item]) => [key, withoutSlots(item, path)] as const);
  if (sameEntries(given, kept)) return value;

  // The same copy each time, since receivers compare records by identity.
  const last = copies.get(value);
  if (last && sameEntries(Object.entries(last), kept)) return last;
  const copy = isList(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept);
  copies.set(value, copy);
  return copy;
}

type Entries = readonly (readonly [key: string, value: unknown])[];

function sameEntries(a: Entries, b: Entries): boolean {
  return (
    a.length === b.length &&
    a.every(([key, value], at) => key === b[at]![0] && Object.is(value, b[at]![1]))
  );
}
