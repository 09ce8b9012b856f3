import { useCallback, useImperativeHandle, useRef } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { takeSnapshot, type Read } from '../core/reader.js';
import type { Reading } from '../core/reading.js';
import { commitBindings, type Slot } from '../core/slots.js';
import type { FragmentReference } from '../core/source.js';
import { isEqual } from '../core/values.js';

const doNothing = (): void => {};

interface Watcher {
  readonly reference: FragmentReference;
  /** The snapshot as of now. */
  readonly current: () => Reading;
}

/** Reads a reference, and renders again when the value or a binding in it has changed. */
export function useSnapshot(
  reference: FragmentReference,
  read: Read,
  createComponent: (slot: Slot) => object,
): Reading {
  // Values are carried over from what is on screen, never from a render that may not commit.
  const committed = useRef<readonly [Watcher, Reading] | null>(null);
  const onScreen = committed.current;
  const watcher =
    onScreen?.[0].reference === reference
      ? onScreen[0]
      : watch(reference, read, createComponent, onScreen?.[1]);
  const snapshot = watcher.current();
  const { subscribe } = reference.source;
  const { seen } = snapshot;
  useSyncExternalStore(
    useCallback((onChange) => subscribe?.(onChange, seen) ?? doNothing, [subscribe, seen]),
    subscribe ? watcher.current : doNothing,
    subscribe ? watcher.current : doNothing,
  );
  // A layout effect, by the one hook for it that no version of React warns about on the server.
  useImperativeHandle(doNothing, () => {
    committed.current = [watcher, snapshot];
    commitBindings(snapshot.bindings);
  }, [snapshot]);
  return snapshot;
}

function watch(
  reference: FragmentReference,
  read: Read,
  createComponent: (slot: Slot) => object,
  snapshot: Reading | undefined,
): Watcher {
  let version: number | undefined = NaN;
  const current = (): Reading => {
    const now = reference.source.version?.();
    if (now !== version) {
      const next = takeSnapshot(reference, read, createComponent, snapshot);
      if (snapshot && isEqual(snapshot.seen, next.seen)) next.seen = snapshot.seen;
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
    a.bindings?.size !== b.bindings?.size ||
    Array.from(b.bindings ?? []).some(
      ([key, { reference }]) => a.bindings!.get(key)?.reference !== reference,
    )
  );
}
