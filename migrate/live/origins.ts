import { isList } from '../../runtime/core/values.js';

/** What stands behind a live record or a live list. */
export interface Origin {
  /** The app's own object or array. */
  readonly legacy: unknown;
  /** Grows whenever a read finds that a value in it, at any depth, was changed in place. */
  revision: number;
  /** For a record: the value of a selected scalar, before the mapping converts it. */
  readonly valueAt?: (key: string) => unknown;
  /** For a record: called when it gains or loses a key. */
  readonly onKeys?: Set<() => void>;
}

export const origins = /* @__PURE__ */ new WeakMap<object, Origin>();

export function originOf(value: unknown): Origin | undefined {
  return origins.get(value as object);
}

/** Whether a record or a list reads through to legacy data. See `withLiveRecords`. */
export function isLive(value: unknown): boolean {
  return origins.has(value as object);
}

/**
 * The app's own object behind a live record, and the array behind a live list. Any other array gets
 * its live records replaced. What was read from the store has no such object, and is returned as it is.
 */
export function legacyRecordOf<Legacy = unknown>(record: unknown): Legacy {
  const origin = originOf(record);
  // A parent's live record may be its child's legacy data.
  if (origin) return legacyRecordOf(origin.legacy);
  return (isList(record) && record.some(isLive) ? record.map(legacyRecordOf) : record) as Legacy;
}

/** One value of a live record as legacy data has it, whatever `enum` and `convert` make of it. */
export function legacyValueOf<Value = unknown>(record: object, key: string): Value {
  const valueAt = originOf(record)?.valueAt;
  return (valueAt ? valueAt(key) : (record as Record<string, unknown>)[key]) as Value;
}
