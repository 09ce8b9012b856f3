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

/** One value of a live record as legacy data has it, whatever `enum` and `convert` make of it. */
export function legacyValueOf<Value = unknown>(record: object, key: string): Value {
  const valueAt = originOf(record)?.valueAt;
  return (valueAt ? valueAt(key) : (record as Record<string, unknown>)[key]) as Value;
}
