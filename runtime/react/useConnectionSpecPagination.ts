import type { ResolverParam } from '../core/artifacts.js';
import type { Loadable } from '../core/reader/loadable.js';
import type { LoadableField } from '../core/types.js';
import {
  edgesAfter,
  toPagination,
  type Connection,
  type ConnectionPagination,
  type PageInfo,
} from './connections.js';
import { usePages } from './usePages.js';

/** Pages through a field that takes `first` and `after` and returns a connection. */
export function useConnectionSpecPagination<Param extends ResolverParam, Edge>(
  loadable: LoadableField<
    Param,
    Connection<Edge> | null | undefined,
    { first: number; after?: string | null }
  >,
  initial?: PageInfo | null,
): ConnectionPagination<Param, Edge> {
  const pages = usePages(loadable as Loadable, {
    itemsOf: (page: Connection<Edge> | null) => page?.edges,
    placeAfter(loaded) {
      const end = loaded.length ? loaded[loaded.length - 1]?.pageInfo : (initial ?? START);
      return end?.hasNextPage ? { after: end.endCursor ?? undefined } : null;
    },
    itemsAfter: (edges, { after }) => edgesAfter(edges, after),
  });
  return toPagination(pages, 'first');
}

const START: PageInfo = { hasNextPage: true, endCursor: null };
