import { getOwn, isList } from '../../runtime/core/values.js';
import { hasFallback, hasOwn, setAccessor, setFallback } from './accessors.js';
import { liveList } from './liveList.js';
import { originOf, origins } from './origins.js';

/** A live list, with each item converted as it is read. */
export function mapLive<Item, Result>(
  list: readonly Item[],
  convert: (item: Item) => Result,
): Result[];
/** A live record, with the keys that `convert` sets on a copy of it converted as they are read. */
export function mapLive<Data, Result>(record: Data, convert: (record: Data) => Result): Result;
export function mapLive(value: unknown, convert: (value: unknown) => unknown): unknown {
  const origin = originOf(value);
  if (!origin) return isList(value) ? value.map((item) => convert(item)) : convert(value);
  if (isList(value)) {
    const list = liveList(value, (item) => convert(item));
    origins.set(list, origin);
    return list;
  }

  const record = value as Record<string, unknown>;
  // It inherits every key, so a spread of it copies none, and `convert` gives only what it sets.
  const heir = Object.create(record) as object;
  const converted = (): object => convert(heir) as object;
  const result = {};
  const read = (key: string): unknown => {
    const own = converted();
    return hasOwn(own, key) ? getOwn(own, key) : record[key];
  };
  const updateKeys = (): void => {
    const own = converted();
    const legacy = Object(origin.legacy) as object;
    for (const key of [record, own, result].flatMap(Object.keys)) {
      const isPresent = hasOwn(own, key)
        ? getOwn(own, key) !== undefined || hasOwn(legacy, key)
        : hasOwn(record, key);
      setAccessor(result, key, isPresent, () => read(key));
    }
    if (hasFallback(record)) setFallback(result, read);
  };
  origins.set(heir, origin).set(result, origin);
  origin.onKeys?.add(updateKeys);
  updateKeys();
  return result;
}
