import { useCallback, useEffect, useImperativeHandle, useState } from 'react';
import { releaseSoon } from '../core/lifetimes/leases.js';
import type { CleanupFn, ItemCleanupPair } from '../core/types.js';
import { doNothing } from '../core/values.js';
import { useEffectThroughHiding } from './useEffectThroughHiding.js';
import { explain } from '../core/errors/mistakes.js';

export const UNASSIGNED_STATE = null;
export type UnassignedState = typeof UNASSIGNED_STATE;

export interface UpdatableDisposableState<T> {
  readonly state: T | UnassignedState;
  readonly setState: (pair: ItemCleanupPair<T>) => void;
}

interface Owner<T> {
  phase: 'Rendering' | 'Mounted' | 'Unmounted';
  /** How many of its effects are running. */
  effects: number;
  /** All that has not been disposed of, oldest first. */
  readonly pairs: ItemCleanupPair<T>[];
}

/** State whose items are disposed of once a later one has committed, or on unmount. */
export function useUpdatableDisposableState<T = never>(): UpdatableDisposableState<T> {
  const [owner] = useState<Owner<T>>(() => ({ phase: 'Rendering', effects: 0, pairs: [] }));
  const [current, setCurrent] = useState<ItemCleanupPair<T> | null>(null);

  // At layout time, so that the effects of children, which run before this one's, may set the state.
  useImperativeHandle(doNothing, () => void (owner.phase = 'Mounted'), [owner]);
  useEffectThroughHiding(() => keepAlive(owner), [owner]);
  useEffect(() => {
    owner.phase = 'Mounted';
    return keepAlive(owner);
  }, [owner]);
  useEffect(() => {
    if (current) disposeOf(owner.pairs.splice(0, owner.pairs.indexOf(current)));
  }, [owner, current]);

  const setState = useCallback(
    ([item, dispose]: ItemCleanupPair<T>) => {
      if (owner.phase === 'Rendering' || owner.phase === 'Unmounted') {
        dispose();
        if (owner.phase === 'Unmounted') return;
        throw new Error(explain('SetBeforeMount'));
      }
      const pair: ItemCleanupPair<T> = [item, dispose];
      owner.pairs.push(pair);
      setCurrent(pair);
    },
    [owner],
  );
  const [state] = current ?? [UNASSIGNED_STATE];
  return { state, setState };
}

/** The component has unmounted once no effect is left that has called this. */
function keepAlive(owner: Owner<unknown>): CleanupFn {
  owner.effects++;
  return () =>
    releaseSoon(() => {
      if (--owner.effects) return;
      owner.phase = 'Unmounted';
      disposeOf(owner.pairs.splice(0));
    });
}

function disposeOf(pairs: readonly ItemCleanupPair<unknown>[]): void {
  for (const [, dispose] of pairs) dispose();
}
