/** Comparing and building plain values, whose keys may be anything: `__proto__` is ordinary data. */

export const isList = Array.isArray as (value: unknown) => value is readonly unknown[];

export function doNothing(): void {}

/** Makes a value once for each object, and keeps it for as long as that object lives. */
export function memoize<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) values.set(key, (value = make(key)));
    return value;
  };
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

export function getOwn<T>(
  table: Readonly<Record<string, T>> | undefined,
  key: string,
): T | undefined;
export function getOwn(table: object, key: string): unknown;
export function getOwn(table: object | undefined, key: string): unknown {
  return {}.hasOwnProperty.call(table ?? 0, key)
    ? (table as Record<string, unknown>)[key]
    : undefined;
}

export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true });
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  // By the length of the prototype chain, so that objects of another realm count.
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

/** Maps each item with what was in its place, and gives the old list if none has changed. */
export function mapList<Item>(
  list: readonly Item[],
  was: unknown,
  read: (item: Item, was: unknown, index: number) => unknown,
): readonly unknown[] {
  const old = isList(was) ? was : undefined;
  const items = Array.from(list, (item, i) => read(item, old?.[i], i));
  return old && sameItems(old, items) ? old : items;
}

/** Compares lists, plain objects and dates by content. `depth` ends the walk of a cyclic value. */
export function isEqual(a: unknown, b: unknown, depth = 64): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !depth--) return false;
  if (isList(a)) {
    return isList(b) && a.length === b.length && a.every((item, i) => isEqual(item, b[i], depth));
  }
  if (a instanceof Date) return b instanceof Date && isEqual(+a, +b);
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && isEqual(a[key], getOwn(b, key), depth))
  );
}

/** JSON with sorted keys. */
export function stableJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    isPlainObject(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}
