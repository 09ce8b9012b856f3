import { useEffect, useRef } from 'react';
import {
  holdLoad,
  sharedLoad,
  type SharedLoad,
  type StartLoad,
} from '../core/lifetimes/sharedLoads.js';
import type { FetchOptions } from '../core/types.js';
import { useRetained } from './useRetained.js';

export interface WantedLoad {
  readonly owner: object;
  /** Names what is loaded. */
  readonly key: string;
  readonly options: FetchOptions | undefined;
  readonly start: StartLoad;
  readonly endsWhenHidden?: boolean;
}

/** Starts or joins each load, which calls this component's latest callbacks while it is mounted. */
export function useSharedLoads(wanted: readonly WantedLoad[]): readonly SharedLoad[] {
  const loads = useRetained(
    wanted.map(({ owner, key, options, start, endsWhenHidden }) => {
      // A load that sends nothing, or that can make no edits, won't do for the others.
      const id = `${options?.shouldFetch === 'No' ? '!' : options?.edit ? '+' : ''}${key}`;
      return { owner, id, endsWhenHidden, acquire: () => sharedLoad(owner, id, start, options) };
    }),
  ) as readonly SharedLoad[];
  const latest = useRef(wanted);
  useEffect(() => void (latest.current = wanted));
  useEffect(() => {
    const releases = loads.map((load, i) => holdLoad(load, () => latest.current[i]?.options));
    return () => releases.forEach((release) => release());
  }, [loads]);
  return loads;
}
