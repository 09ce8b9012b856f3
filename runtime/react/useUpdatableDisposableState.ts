import { useCallback, useEffect, useImperativeHandle, useState } from 'react';
import { releaseSoon } from '../core/lifetimes/leases.js';
import type { ItemCleanupPair } from '../core/types.js';

export const UNASSIGNED_STATE = null;
export type UnassignedState = typeof UNASSIGNED_STATE;

export interface UpdatableDisposableState<T> {
  readonly state: T | UnassignedState;
  readonly setState: (pair: ItemCleanupPair<T>) => void;
}

interface Owner<T> {
  phase: 'Rendering' | 'Mounted' | 'Unmounting' | 'Unmounted';
  /** All that has not been disposed of, oldest first. */
  readonly pairs: ItemCleanupPair<T>[];
}

const ignore = (): void => {};

/** State whose items are disposed of once a later one has committed, or on unmount. */
export function useUpdatableDisposableState<T = never>(): UpdatableDisposableState<T> {
  const [owner] = useState<Owner<T>>(() => ({ phase: 'Rendering', pairs: [] }));
  const [current, setCurrent] = useState<ItemCleanupPair<T> | null>(null);

  // At layout time, so that the effects of children, which run before this one's, may set the state.
  useImperativeHandle(ignore, () => void (owner.phase = 'Mounted'), [owner]);
  useEffect(() => {
    owner.phase = 'Mounted';
    return () => {
      owner.phase = 'Unmounting';
      releaseSoon(() => {
        if (owner.phase !== 'Unmounting') return;
        owner.phase = 'Unmounted';
        disposeOf(owner.pairs.splice(0));
      });
    };
  }, [owner]);
  useEffect(() => {
    if (!current) return;
    const index = owner.pairs.indexOf(current);
    if (index >= 0) disposeOf(owner.pairs.splice(0, index));
    // It was disposed of while its tree was hidden.
    else setCurrent((latest) => (latest === current ? null : latest));
  }, [owner, current]);

  const setState = useCallback(
    ([item, dispose]: ItemCleanupPair<T>) => {
      if (owner.phase === 'Rendering' || owner.phase === 'Unmounted') {
        dispose();
        if (owner.phase === 'Unmounted') return;
        throw new Error(
          'Disposable state was set before its component mounted. Set it in an effect or an event handler.',
        );
      }
      const pair: ItemCleanupPair<T> = [item, dispose];
      owner.pairs.push(pair);
      setCurrent(pair);
    },
    [owner],
  );
  return { state: current ? current[0] : UNASSIGNED_STATE, setState };
}

function disposeOf(pairs: readonly ItemCleanupPair<unknown>[]): void {
  for (const [, dispose] of pairs) dispose();
}
