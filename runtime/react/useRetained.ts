import { useEffect, useRef, useState } from 'react';
import type { CacheItem } from '../core/lifetimes/CacheItem.js';
import { endLease, releaseSoon } from '../core/lifetimes/leases.js';
import { sameItems } from '../core/values.js';

/** `acquire` finds or creates the item, under a lease. It is not called while owner and id last. */
export type Wanted<T> = readonly [owner: object, id: string, acquire: () => CacheItem<T>];

/** Items that are created during render, and retained from its commit until they are not wanted. */
export function useRetained<T>(wanted: readonly Wanted<T>[]): readonly CacheItem<T>[] {
  const committed = useRef<readonly [readonly Wanted<T>[], readonly CacheItem<T>[]]>([[], []]);
  const [, renderAgain] = useState({});
  const [before, held] = committed.current;
  const found = wanted.map(([owner, id, acquire], i) =>
    before[i]?.[0] === owner && before[i][1] === id && !held[i]!.isDisposed()
      ? held[i]!
      : acquire(),
  );
  const items = sameItems(found, held) ? held : found;
  useEffect(() => {
    // The commit came after a lease ran out, or a hidden tree is being shown again.
    if (items.some((item) => item.isDisposed())) return renderAgain({});
    committed.current = [wanted, items];
    const releases = items.map((item) => item.permanentRetain());
    items.forEach(endLease);
    return () => releases.forEach(releaseSoon);
  }, [items]);
  return items;
}
