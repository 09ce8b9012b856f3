import { useCallback, useImperativeHandle, useRef } from 'react';
import type { Read } from '../core/reader.js';
import type { Reading } from '../core/reading.js';
import { commitBindings } from '../core/slots.js';
import type { FragmentReference } from '../core/source.js';
import { watch, type Watcher } from '../core/watch.js';
import { useExternalStore } from './useExternalStore.js';

const doNothing = (): void => {};

/** Reads a reference, and renders again when the value or a binding in it has changed. */
export function useSnapshot(reference: FragmentReference, read: Read): Reading {
  // Values are carried over from what is on screen, never from a render that may not commit.
  const committed = useRef<readonly [Watcher, Reading] | null>(null);
  const onScreen = committed.current;
  const watcher =
    onScreen?.[0].reference === reference ? onScreen[0] : watch(reference, read, onScreen?.[1]);
  const { source } = reference;
  let snapshot: Reading;
  try {
    snapshot = watcher.current();
  } catch (thrown) {
    throw source.rethrow?.(thrown) ?? thrown;
  }
  const { subscribe } = source;
  const { seen } = snapshot;
  useExternalStore(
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
