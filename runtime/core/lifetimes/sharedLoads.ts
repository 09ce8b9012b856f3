/** Loads that start during render, shared by all that ask for the same thing. */
import { CacheItem } from './CacheItem.js';
import { hasLease, renewLease } from './leases.js';
import { wakeSuspended } from '../store/notify.js';
import type { FragmentReference } from '../reader/source.js';
import type { StoreSource } from '../store/storeSource.js';
import type { Factory } from '../types.js';
import { memoize } from '../values.js';

type Load = CacheItem<FragmentReference>;

const loadsOf = /* @__PURE__ */ memoize(() => new Map<string, Load>());

export function sharedLoad(owner: object, id: string, factory: Factory<FragmentReference>): Load {
  const loads = loadsOf(owner);
  const load = loads.get(id) ?? new CacheItem(factory, () => loads.delete(id));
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
