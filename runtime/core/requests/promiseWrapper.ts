export const NOT_SET: unique symbol = /* @__PURE__ */ Symbol('NOT_SET');

export type Result<T> =
  { readonly kind: 'Ok'; readonly value: T } | { readonly kind: 'Err'; readonly error: unknown };

/** A promise whose outcome can be read during render. */
export interface PromiseWrapper<T> {
  readonly promise: Promise<T>;
  result: Result<T> | typeof NOT_SET;
}

export type PromiseState<T> =
  { readonly kind: 'Pending'; readonly promise: Promise<T> } | Result<T>;

export function wrapPromise<T>(promise: Promise<T>): PromiseWrapper<T> {
  const wrapper: PromiseWrapper<T> = { promise, result: NOT_SET };
  promise.then(
    (value) => (wrapper.result = { kind: 'Ok', value }),
    (error: unknown) => (wrapper.result = { kind: 'Err', error }),
  );
  return wrapper;
}

export function wrapResolvedValue<T>(value: T): PromiseWrapper<T> {
  return { promise: Promise.resolve(value), result: { kind: 'Ok', value } };
}

/** The value. Suspends until there is one, and throws a rejection. */
export function readPromise<T>({ promise, result }: PromiseWrapper<T>): T {
  if (result === NOT_SET) throw promise;
  if (result.kind === 'Err') throw result.error;
  return result.value;
}

export function getPromiseState<T>({ promise, result }: PromiseWrapper<T>): PromiseState<T> {
  return result === NOT_SET ? { kind: 'Pending', promise } : result;
}

/** The `networkRequest` of a reference that sends none. */
export const NO_REQUEST: PromiseWrapper<void> = /* @__PURE__ */ wrapResolvedValue(undefined);

/** One object, so that success can be told by identity. */
export const OK: Result<void> = { kind: 'Ok', value: undefined };
