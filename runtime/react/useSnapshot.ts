import { useImperativeHandle, useRef } from 'react';
import type { Read } from '../core/reader/reader.js';
import type { Reading } from '../core/reader/reading.js';
import type { FragmentReference, RecordSource } from '../core/reader/source.js';
import { doNothing } from '../core/values.js';
import { currentSnapshot, holdsSame, UNREAD, type Watcher } from '../core/reader/watch.js';
import { useExternalStore, type Subscribe } from './useExternalStore.js';

/** What a component keeps between renders. One object, since each hook costs a thousand leaves dear. */
interface ReaderState {
  /** Values are carried over from what is on screen, never from a render that may not commit. */
  watcher?: Watcher;
  shown?: Reading;
  subscription?: Subscription;
}

/** A subscribe function for React, and what it was made from. */
interface Subscription {
  readonly start: Subscribe;
  readonly subscribe: RecordSource['subscribe'];
  readonly seen: Reading['seen'];
}

/** Reads a reference, and renders again when the value or a binding in it has changed. */
export function useSnapshot(reference: FragmentReference, read: Read): Reading {
  const state = useRef<ReaderState>({}).current;
  const watcher =
    state.watcher?.reference === reference
      ? state.watcher
      : { reference, read, snapshot: state.shown, version: UNREAD };
  const { source } = reference;
  let snapshot: Reading;
  try {
    snapshot = currentSnapshot(watcher);
  } catch (thrown) {
    throw source.rethrow?.(thrown, reference) ?? thrown;
  }

  const { subscribe } = source;
  const { seen } = snapshot;
  if (state.subscription?.seen !== seen || state.subscription.subscribe !== subscribe) {
    const start: Subscribe = (onChange) => subscribe?.(onChange, seen) ?? doNothing;
    state.subscription = { start, subscribe, seen };
  }
  const current: () => Reading | void = subscribe ? () => currentSnapshot(watcher) : doNothing;
  // What hydrates has to match the server's HTML. React then renders again with today's data.
  const onServer = source.hydrate ? () => source.hydrate!(watcher) : current;
  snapshot = useExternalStore(state.subscription.start, current, onServer) ?? snapshot;

  const commit = (): void => {
    state.watcher = watcher;
    state.shown = snapshot;
    const { mode, bindings } = snapshot;
    if (bindings && mode.kind === 'Show') mode.commit(bindings);
  };
  // A read that found what is on screen can take its place whether or not this render commits.
  const isShown = !snapshot.bindings && holdsSame(state.shown, snapshot);
  if (isShown) commit();
  // A layout effect, by the one hook for it that no version of React warns about on the server.
  useImperativeHandle(doNothing, commit, [snapshot.value, snapshot.bindings, seen]);
  return snapshot;
}
