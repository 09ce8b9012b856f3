/** Loads that start during render, shared by all that ask for the same thing. */
import { CacheItem } from './CacheItem.js';
import { hasLease, renewLease } from './leases.js';
import { wakeSuspended } from '../store/notify.js';
import type { FragmentReference } from '../reader/source.js';
import type { StoreSource } from '../store/storeSource.js';
import type { CleanupFn, FetchOptions, ItemCleanupPair } from '../types.js';
import { memoize } from '../values.js';

export type StartLoad = (options: FetchOptions) => ItemCleanupPair<FragmentReference>;

/** Gives a mounted component's options, as of its latest render. */
type Holder = () => FetchOptions | undefined;

const CALLBACKS = ['onComplete', 'onError', 'edit'] as const;

/** A component that mounts this soon after an answer has probably been waiting for it. */
const JUST_ANSWERED_MS = 1000;

export class SharedLoad extends CacheItem<FragmentReference> {
  readonly holders = new Set<Holder>();
  /** The callbacks of a component that is not mounted: the first to ask, or the last to leave. */
  unmounted: FetchOptions | undefined;
}

const loadsOf = /* @__PURE__ */ memoize(() => new Map<string, SharedLoad>());

export function sharedLoad(
  owner: object,
  id: string,
  start: StartLoad,
  options: FetchOptions | undefined,
): SharedLoad {
  const loads = loadsOf(owner);
  const found = loads.get(id);
  const load: SharedLoad =
    found && !isSpent(found, options)
      ? found
      : createLoad(start, options, () => loads.get(id) === load && loads.delete(id));
  loads.set(id, load);

  const source = load.value.source as Partial<StoreSource>;
  const { environment } = source;
  const renew = (): void => renewLease(load, environment && (() => wakeSuspended(environment)));
  renew();
  // On a server nothing commits, and only the reader that suspended is rendered again.
  const extend = (): void => void (hasLease(load) && renew());
  if (environment) source.onSuspend = extend;
  return load;
}

/** Has a mounted component's callbacks called, until the function that it returns is. */
export function holdLoad(load: SharedLoad, holder: Holder): CleanupFn {
  const { holders } = load;
  holders.add(holder);
  for (const name of CALLBACKS) {
    if (holder()?.[name]) load.unmounted = { ...load.unmounted, [name]: undefined };
  }
  return () => {
    holders.delete(holder);
    if (!holders.size) load.unmounted = holder();
  };
}

/** Whether a newcomer needs a load of its own, since this one has failed or may be too old for it. */
function isSpent(load: SharedLoad, { shouldFetch }: FetchOptions = {}): boolean {
  const { request } = load.value.source as Partial<StoreSource>;
  // The render that started it may be asking again. A hidden component has neither hold nor lease.
  const isUncommitted = !load.holders.size && hasLease(load);
  if (isUncommitted || !request?.isQuery() || request.isFetching()) return false;
  const wantsAnother =
    request.outcome.kind === 'Err' || shouldFetch === 'Yes' || typeof shouldFetch === 'function';
  return wantsAnother && Date.now() - request.settledAt >= JUST_ANSWERED_MS;
}

function createLoad(start: StartLoad, first: FetchOptions = {}, onDispose: CleanupFn): SharedLoad {
  let listeners = (): (FetchOptions | undefined)[] => [first];
  const options = { ...first };
  for (const name of CALLBACKS) {
    // Absent while nobody listens, so that no value is read for nothing.
    const get = (): unknown => {
      const callbacks = listeners().flatMap((each) => each?.[name] ?? []);
      return callbacks[0] && ((value: unknown) => callEach(callbacks, value));
    };
    Object.defineProperty(options, name, { get });
  }
  const load = new SharedLoad(() => start(options), onDispose);
  load.unmounted = first;
  listeners = () => [load.unmounted, ...[...load.holders].map((holder) => holder())];
  return load;
}

/** One that throws doesn't keep the others from being called. */
function callEach(callbacks: readonly ((value: unknown) => unknown)[], value: unknown): unknown[] {
  const errors: unknown[] = [];
  const results = callbacks.map((callback) => {
    try {
      return callback(value);
    } catch (error) {
      errors.push(error);
    }
  });
  if (errors.length) throw errors[0];
  return results;
}
