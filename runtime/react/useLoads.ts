import { explain } from '../core/errors/mistakes.js';
import { useContext, useMemo } from 'react';
import type { Loadable } from '../core/reader/loadable.js';
import { slotOf } from '../core/reader/slots.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { StoreSource } from '../core/store/storeSource.js';
import type { FetchOptions, Variables } from '../core/types.js';
import { EnvironmentContext } from './environmentContext.js';
import { useBinding } from './useBinding.js';
import { useSharedLoads, type WantedLoad } from './useSharedLoads.js';

export interface Load {
  readonly args?: Variables | void;
  readonly options?: FetchOptions;
  /** Tells a load from an earlier one with the same arguments, whose answer won't do. */
  readonly attempt?: number;
}

export function readsInPlace(reference: FragmentReference | undefined): boolean {
  return !!reference && !reference.source.load;
}

/** What a loadable field stands for in this render. A function that wraps one has no binding. */
export function useLoadableBinding(loadable: unknown): FragmentReference | undefined {
  return useBinding(slotOf(loadable), {});
}

/** A reference for each of `loads`, which follows the field to a new record object or source. */
export function useLoads(
  loadable: Loadable | undefined,
  at: FragmentReference | undefined,
  loads: readonly Load[],
): readonly FragmentReference[] {
  const provided = useContext(EnvironmentContext);
  if (loads.length) assertLoadable(loadable);
  const owner =
    (at?.source as Partial<StoreSource> | undefined)?.environment ?? provided ?? loadable!;
  const calls = loads.map(({ args, options }) => loadable!(args, options, at));
  const inPlace = readsInPlace(at);
  const items = useSharedLoads(
    (inPlace ? [] : calls).map(([key], i): WantedLoad => {
      const { args, options, attempt = 0 } = loads[i]!;
      return {
        owner,
        key: `${i}.${attempt}:${key}`,
        options,
        start: (shared) => loadable!(args, shared, at)[1](),
      };
    }),
  );
  return useMemo(
    () => (inPlace ? calls.map(([, load]) => load()[0]) : items.map((item) => item.value)),
    [items, inPlace && at, calls.map(([key]) => key).join()],
  );
}

export function assertLoadable(loadable: unknown): void {
  if (typeof loadable !== 'function') {
    throw new TypeError(explain('NotLoadable', typeof loadable));
  }
}
