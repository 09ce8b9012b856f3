/** The hooks over a `ParentCache`, whose item is created during render. */
import { useEffect, useRef, useState } from 'react';
import type { CacheItem } from '../core/lifetimes/CacheItem.js';
import { endLease, renewLease } from '../core/lifetimes/leases.js';
import type { ParentCache } from '../core/lifetimes/ParentCache.js';
import type { ItemCleanupPair } from '../core/types.js';
import { useRetained, type Wanted } from './useRetained.js';
import { UNASSIGNED_STATE, useUpdatableDisposableState } from './useUpdatableDisposableState.js';

function lease<T>(cache: ParentCache<T>): CacheItem<T> {
  const [item, , release] = cache.getOrPopulateAndTemporaryRetain();
  renewLease(item, undefined, release);
  return item;
}

function itemOf<T>(cache: ParentCache<T>): Wanted<T> {
  return { owner: cache, id: '', acquire: () => lease(cache) };
}

export function useLazyDisposableState<T>(cache: ParentCache<T>): { readonly state: T } {
  return { state: useRetained([itemOf(cache)])[0]!.value };
}

/** The cache's item until `setState` replaces it. */
export function useDisposableState<T>(cache: ParentCache<T>): {
  readonly state: T;
  readonly setState: (pair: ItemCleanupPair<T>) => void;
} {
  const { state, setState } = useUpdatableDisposableState<T>();
  const [initial] = useRetained(state === UNASSIGNED_STATE ? [itemOf(cache)] : []);
  return { state: initial ? initial.value : state!, setState };
}

/** The cache's item until the first commit with that cache, which hands it to `onCommit`. Then null. */
export function useCachedResponsivePrecommitValue<T>(
  cache: ParentCache<T>,
  onCommit: (pair: ItemCleanupPair<T>) => void,
): { readonly state: T } | null {
  const handedOver = useRef<ParentCache<T> | null>(null);
  const [, renderAgain] = useState({});
  const item = handedOver.current === cache ? undefined : lease(cache);
  useEffect(() => {
    if (!item || handedOver.current === cache) return;
    handedOver.current = cache;
    const owned = item.isDisposed() ? lease(cache) : item;
    const release = owned.permanentRetain();
    endLease(owned);
    onCommit([owned.value, release]);
    if (owned !== item) renderAgain({});
  }, [cache]);
  return item ? { state: item.value } : null;
}
