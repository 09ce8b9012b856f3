/** Items that a render creates, which must outlive that render if it suspends but not if it is dropped. */
import { startTimer, TEMPORARY_RETAIN_MS, type CacheItem } from './CacheItem.js';
import type { CleanupFn } from '../types.js';

const leases = new WeakMap<object, CleanupFn>();

/** Long enough for React to render again. */
const PROBE_AHEAD_MS = 1000;

/**
 * Holds an item until a commit takes it over or no render has asked for it for five seconds. `probe`
 * is called shortly before that, and should wake whatever is suspended on it, which then asks again.
 */
export function renewLease(item: CacheItem<unknown>, probe?: () => void, taken?: CleanupFn): void {
  const release = taken ?? item.temporaryRetain();
  const cancelProbe = probe && startTimer(probe, TEMPORARY_RETAIN_MS - PROBE_AHEAD_MS);
  endLease(item);
  leases.set(item, () => {
    cancelProbe?.();
    release();
  });
}

export function hasLease(item: CacheItem<unknown>): boolean {
  return leases.has(item) && !item.isDisposed();
}

export function endLease(item: CacheItem<unknown>): void {
  const end = leases.get(item);
  leases.delete(item);
  end?.();
}

/** StrictMode and Fast Refresh run an effect again right after its cleanup, which must cost nothing. */
export function releaseSoon(release: CleanupFn): void {
  void Promise.resolve().then(release);
}
