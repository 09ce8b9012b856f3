import { useMemo } from 'react';
import type { ResolverParam } from '../core/artifacts.js';
import type { Loadable } from '../core/reader/loadable.js';
import type { LoadableField } from '../core/types.js';
import { edgesAfter, toPagination, type ConnectionPagination } from './connections.js';
import { usePages } from './usePages.js';

export interface BackwardPageInfo {
  readonly hasPreviousPage: boolean;
  readonly startCursor: string | null;
}

export interface BackwardConnection<Edge> {
  readonly edges: readonly Edge[] | null;
  readonly pageInfo: BackwardPageInfo;
}

/** Pages from the end of a connection towards its start. `results` are in the connection's order. */
export function useBackwardPagination<Param extends ResolverParam, Edge>(
  loadable: LoadableField<
    Param,
    BackwardConnection<Edge> | null | undefined,
    { last: number; before?: string | null }
  >,
  initial?: BackwardPageInfo | null,
): ConnectionPagination<Param, Edge, BackwardConnection<Edge>> {
  // Read from its end, it is a list like any other.
  const pages = usePages(loadable as Loadable, {
    itemsOf: (page: BackwardConnection<Edge> | null) => reversed(page?.edges ?? []),
    placeAfter(loaded) {
      const start = loaded.length ? loaded[loaded.length - 1]?.pageInfo : (initial ?? END);
      return start?.hasPreviousPage ? { before: start.startCursor ?? undefined } : null;
    },
    itemsAfter: (edges, { before }) => edgesAfter(edges, before),
  });
  const results = useMemo(() => reversed(pages.results), [pages.results]);
  return toPagination({ ...pages, results }, 'last');
}

const END: BackwardPageInfo = { hasPreviousPage: true, startCursor: null };

function reversed<Item>(items: readonly Item[]): Item[] {
  return [...items].reverse();
}
