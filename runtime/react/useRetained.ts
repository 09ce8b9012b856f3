import { useEffect, useRef, useState } from 'react';
import type { CacheItem } from '../core/lifetimes/CacheItem.js';
import { endLease, releaseSoon } from '../core/lifetimes/leases.js';
import type { CleanupFn } from '../core/types.js';
import { sameItems } from '../core/values.js';
import { useEffectThroughHiding } from './useEffectThroughHiding.js';

export interface Wanted<T> {
  readonly owner: object;
  readonly id: string;
  /** Finds or creates the item, under a lease. It is not called while `owner` and `id` last. */
  readonly acquire: () => CacheItem<T>;
  /** It is given up while an `<Activity>` hides the component, and acquired again afterwards. */
  readonly endsWhenHidden?: boolean;
}

interface Committed<T> {
  readonly wanted: readonly Wanted<T>[];
  readonly items: readonly CacheItem<T>[];
}

/** Items that are created during render, and retained from its commit until they are not wanted. */
export function useRetained<T>(wanted: readonly Wanted<T>[]): readonly CacheItem<T>[] {
  const committed = useRef<Committed<T>>({ wanted: [], items: [] });
  const [, renderAgain] = useState({});
  const before = committed.current;
  const found = wanted.map(({ owner, id, acquire }, i) => {
    const isKept = before.wanted[i]?.owner === owner && before.wanted[i].id === id;
    return isKept && !before.items[i]!.isDisposed() ? before.items[i]! : acquire();
  });
  const items = sameItems(found, before.items) ? before.items : found;
  useEffectThroughHiding(
    () => retain(items.filter((item, i) => !item.isDisposed() && !wanted[i]!.endsWhenHidden)),
    [items],
  );
  useEffect(() => {
    // The commit came after a lease ran out, or a hidden tree is being shown again.
    if (items.some((item) => item.isDisposed())) return renderAgain({});
    committed.current = { wanted, items };
    return retain(items);
  }, [items]);
  return items;
}

function retain(items: readonly CacheItem<unknown>[]): CleanupFn {
  const releases = items.map((item) => item.permanentRetain());
  items.forEach(endLease);
  return () => releases.forEach(releaseSoon);
}
