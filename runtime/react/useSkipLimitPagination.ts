import type { ResolverParam } from '../core/artifacts.js';
import type { Loadable } from '../core/reader/loadable.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { FetchOptions, LoadableField } from '../core/types.js';
import { usePages } from './usePages.js';

export type SkipLimitPagination<Param extends ResolverParam, Item> =
  | {
      readonly kind: 'Complete';
      readonly results: readonly Item[];
      readonly fetchMore: (count: number, options?: FetchOptions<readonly Item[], never>) => void;
    }
  | {
      readonly kind: 'Pending';
      readonly results: readonly Item[];
      readonly pendingFragment: FragmentReference<Param, readonly Item[]>;
    };

/** Pages through a field that takes `skip` and `limit` and returns a list. */
export function useSkipLimitPagination<Param extends ResolverParam, Item>(
  loadable: LoadableField<
    Param,
    readonly Item[] | null | undefined,
    { skip: number; limit: number }
  >,
  initial?: { readonly skip?: number | null } | null,
): SkipLimitPagination<Param, Item> {
  const { results, pendingFragment, addPage } = usePages(loadable as Loadable, {
    itemsOf: (page: readonly Item[] | null) => page,
    placeAfter: (pages) => ({
      skip: pages.reduce((skip, page) => skip + (page?.length ?? 0), initial?.skip ?? 0),
    }),
    countsItems: true,
    widen: ({ limit }, count) => ({ limit: (limit as number) + count }),
  });
  if (pendingFragment) {
    return {
      kind: 'Pending',
      results,
      pendingFragment: pendingFragment as FragmentReference<Param, readonly Item[]>,
    };
  }
  return {
    kind: 'Complete',
    results,
    fetchMore: (limit, options) => addPage!({ limit }, options),
  };
}
