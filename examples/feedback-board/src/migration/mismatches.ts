import { useSyncExternalStore } from 'react';

interface Mismatch {
  path: string;
  legacyValue: unknown;
  isographValue: unknown;
}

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
