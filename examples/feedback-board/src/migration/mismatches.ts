import { useSyncExternalStore } from 'react';

let mismatches: readonly string[] = [];
const listeners = new Set<() => void>();

export function onMismatch(mismatch: object) {
  mismatches = [...mismatches, JSON.stringify(mismatch)];
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useMismatches() {
  return useSyncExternalStore(subscribe, () => mismatches);
}
