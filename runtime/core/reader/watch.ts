import { takeSnapshot, type Read } from './reader.js';
import type { Reading } from './reading.js';
import type { FragmentReference } from './source.js';
import { sameItems } from '../values.js';

/** The version of a watcher that has yet to read. */
export const UNREAD = null;

/** Follows one reference. */
export interface Watcher {
  readonly reference: FragmentReference;
  readonly read: Read;
  /** At first, the snapshot to carry values over from. */
  snapshot?: Reading | undefined;
  /** The source's, at the last read. */
  version: number | undefined | typeof UNREAD;
  /** See `RecordSource.hydrate`. */
  hydrated?: Reading;
}

/** The snapshot as of now, which stays the same object for as long as nothing in it changes. */
export function currentSnapshot(watcher: Watcher): Reading {
  const { reference, read, snapshot: old } = watcher;
  const version = reference.source.version?.();
  if (version !== watcher.version) {
    const next = takeSnapshot(reference, read, old);
    if (old && sameItems(old.seen, next.seen)) next.seen = old.seen;
    if (old?.reference !== reference || !holdsSame(old, next)) watcher.snapshot = next;
    watcher.version = version;
  }
  return watcher.snapshot!;
}

export function holdsSame(a: Reading | undefined, b: Reading): boolean {
  return a?.seen === b.seen && Object.is(a.value, b.value) && a.bindings === b.bindings;
}
