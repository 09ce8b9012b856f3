import { takeSnapshot, type Read } from './reader.js';
import type { Reading } from './reading.js';
import type { FragmentReference } from './source.js';
import { sameItems } from './values.js';

export interface Watcher {
  readonly reference: FragmentReference;
  /** The snapshot as of now. */
  readonly current: () => Reading;
}

/** Follows a reference. Its snapshot stays the same object for as long as nothing in it changes. */
export function watch(
  reference: FragmentReference,
  read: Read,
  snapshot: Reading | undefined,
): Watcher {
  let version: number | undefined = NaN;
  const current = (): Reading => {
    const now = reference.source.version?.();
    if (now !== version) {
      const next = takeSnapshot(reference, read, snapshot);
      if (snapshot && sameItems(snapshot.seen, next.seen)) next.seen = snapshot.seen;
      if (!snapshot || differs(snapshot, next)) snapshot = next;
      version = now;
    }
    return snapshot!;
  };
  return { reference, current };
}

function differs(a: Reading, b: Reading): boolean {
  return (
    a.reference !== b.reference ||
    !Object.is(a.value, b.value) ||
    a.seen !== b.seen ||
    a.bindings !== b.bindings
  );
}
