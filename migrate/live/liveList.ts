import { isObject } from '../../runtime/core/values.js';

/**
 * An array that is `items`, mapped, at every moment. Sorting it in place sorts `items`, as sorting
 * the legacy array did.
 */
export function liveList<Item>(
  items: readonly Item[],
  map: (item: Item, index: number) => unknown,
): unknown[] {
  const sources = new WeakMap<object, Item>();
  const read = (index: number): unknown => {
    const item = items[index]!;
    const value = map(item, index);
    if (isObject(value)) sources.set(value, item);
    return value;
  };
  const isItem = (key: PropertyKey): key is string =>
    typeof key === 'string' && /^\d+$/.test(key) && key in items;

  const traps: ProxyHandler<unknown[]> = {
    get: (target, key) =>
      key === 'length' ? items.length : isItem(key) ? read(+key) : Reflect.get(target, key),
    has: (target, key) => isItem(key) || key in target,
    ownKeys: () => [...Object.keys(items).filter(isItem), 'length'],
    getOwnPropertyDescriptor(_target, key) {
      if (key === 'length') return { value: items.length, writable: true };
      if (!isItem(key)) return undefined;
      return { value: read(+key), writable: true, enumerable: true, configurable: true };
    },
    set: (_target, key, value) => Reflect.set(items, key, sources.get(value) ?? value),
    deleteProperty: (_target, key) => Reflect.deleteProperty(items, key),
    // A frozen proxy must agree with its target, so from here on it is an ordinary array.
    preventExtensions(target) {
      items.forEach((_item, index) => (target[index] = read(index)));
      for (const trap of Object.keys(traps)) Reflect.deleteProperty(traps, trap);
      return Reflect.preventExtensions(target);
    },
  };
  return new Proxy([], traps);
}
