import { useCallback } from 'react';
import type { ResolverParam } from '../core/artifacts.js';
import type { Loadable } from '../core/reader/loadable.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { FetchOptions, LoadableField, Variables } from '../core/types.js';
import type { LoadArguments } from './useClientSideDefer.js';
import { assertLoadable, readsInPlace, useLoadableBinding, useLoads } from './useLoads.js';
import { useUpdatableDisposableState } from './useUpdatableDisposableState.js';

export interface ImperativeLoadableField<Param extends ResolverParam, Value, Args> {
  readonly fragmentReference: FragmentReference<Param, Value> | null;
  readonly loadFragmentReference: (...args: LoadArguments<Args, Value>) => void;
  /** Another name for `loadFragmentReference`. */
  readonly loadField: (...args: LoadArguments<Args, Value>) => void;
}

interface Loaded {
  readonly loadable: Loadable;
  readonly args: Variables | undefined;
  readonly reference: FragmentReference;
}

/** Loads a loadable field on demand. Each load disposes of the one before. */
export function useImperativeLoadableField<Param extends ResolverParam, Value, Args>(
  field: LoadableField<Param, Value, Args>,
): ImperativeLoadableField<Param, Value, Args> {
  const loadable = field as Loadable;
  const { state, setState } = useUpdatableDisposableState<Loaded>();
  const load = useCallback(
    (args?: Variables, options?: FetchOptions) => {
      assertLoadable(loadable);
      const [reference, dispose] = loadable(args, options)[1]();
      setState([{ loadable, args, reference }, dispose]);
    },
    [loadable, setState],
  ) as (...args: LoadArguments<Args, Value>) => void;

  // What is read in place has to follow its record, and a change of source takes a load of its own.
  const at = useLoadableBinding(state?.loadable);
  const follows = state && at && (readsInPlace(at) || readsInPlace(state.reference));
  const [followed] = useLoads(state?.loadable, at, follows ? [{ args: state.args }] : []);
  const reference = (followed ?? state?.reference ?? null) as FragmentReference<
    Param,
    Value
  > | null;
  return { fragmentReference: reference, loadFragmentReference: load, loadField: load };
}
