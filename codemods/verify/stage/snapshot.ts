/** Marks the snapshot of a REST record, of which migrated code may pass on just a part. */
export const RECORD = '(record)';

const maxDepth = 8;

/** A callback's argument as plain data. Events, nodes and other instances are only named. */
export function snapshot(value: unknown, isRecord: (value: object) => boolean, depth = 0): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') return `(${typeof value})`;
  if (typeof value !== 'object' || value === null) return value;
  if (depth === maxDepth) return '(object)';
  const next = (item: unknown): unknown => snapshot(item, isRecord, depth + 1);
  if (Array.isArray(value)) return value.map(next);
  if (value instanceof Date) return `(Date ${value.getTime()})`;
  if (value instanceof Map || value instanceof Set) return [...value].map(next);
  if (Object.hasOwn(value, '$$typeof')) return '(element)';
  const prototype: unknown = Object.getPrototypeOf(value);
  // As Redux and Lodash judge it, since a live record may have a stand-in for `Object.prototype`.
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  if (!isPlain) return `(${value.constructor?.name})`;
  const entries = Object.entries(value).map(([key, item]) => [key, next(item)]);
  return Object.fromEntries(isRecord(value) ? [...entries, [RECORD, true]] : entries);
}
