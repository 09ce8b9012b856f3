export function hasOwn(object: object, key: string): boolean {
  return {}.hasOwnProperty.call(object, key);
}

/**
 * Gives an object a key that `read` answers, or takes it away. Accessors and not a proxy, so that
 * `structuredClone` and Immer take the object as they take any other.
 */
export function setAccessor(
  object: object,
  key: string,
  isPresent: boolean,
  read: () => unknown,
): void {
  if (isPresent === hasOwn(object, key) || !Object.isExtensible(object)) return;
  if (!isPresent) return void Reflect.deleteProperty(object, key);
  Object.defineProperty(object, key, {
    enumerable: true,
    configurable: true,
    get: read,
    // Legacy data is never written to, so an assignment stays on this object.
    set(this: object, value: unknown) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true });
    },
  });
}

export function hasFallback(object: object): boolean {
  return Object.getPrototypeOf(object) !== Object.prototype;
}

/**
 * Lets `read` answer for the keys that an object lacks, since its legacy object may gain one at any
 * time. They are inherited, so `in`, a spread and `Object.keys` still find no such key.
 */
export function setFallback(object: object, read: (key: string) => unknown): void {
  if (hasFallback(object)) return;
  const prototype = new Proxy(Object.prototype, {
    get: (target, key, receiver) =>
      typeof key === 'symbol' || key in target ? Reflect.get(target, key, receiver) : read(key),
  });
  Reflect.setPrototypeOf(object, prototype);
}
