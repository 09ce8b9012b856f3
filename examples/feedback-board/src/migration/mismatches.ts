import type { Mismatch } from 'isograph-migrate/migrate';
import { useSyncExternalStore } from 'react';

let mismatches: readonly Mismatch[] = [];
const listeners = new Set<() => void>();

export function onMismatch(mismatch: Mismatch) {
  mismatches = [...mismatches, mismatch];
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useMismatches() {
  return useSyncExternalStore(subscribe, () => mismatches);
}
