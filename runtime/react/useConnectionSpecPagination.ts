import type { ResolverParam } from '../core/artifacts.js';
import type { Loadable } from '../core/reader/bind.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { FetchOptions, LoadableField } from '../core/types.js';
import { usePages } from './usePages.js';

export interface PageInfo {
  readonly hasNextPage: boolean;
  readonly endCursor: string | null;
}

export interface Connection<Edge> {
  readonly edges: readonly Edge[] | null;
  readonly pageInfo: PageInfo;
}

export type ConnectionPagination<Param extends ResolverParam, Edge> =
  | {
      readonly kind: 'HasMoreRecords';
      readonly results: readonly Edge[];
      readonly fetchMore: (count: number, options?: FetchOptions<Connection<Edge>, never>) => void;
    }
  | { readonly kind: 'NoMoreRecords'; readonly results: readonly Edge[] }
  | {
      readonly kind: 'Pending';
      readonly results: readonly Edge[];
      readonly pendingFragment: FragmentReference<Param, Connection<Edge>>;
    };

/** Pages through a field that takes `first` and `after` and returns a connection. */
export function useConnectionSpecPagination<Param extends ResolverParam, Edge>(
  loadable: LoadableField<
    Param,
    Connection<Edge> | null | undefined,
    { first: number; after?: string | null }
  >,
  initial?: PageInfo | null,
): ConnectionPagination<Param, Edge> {
  const { results, pendingFragment, addPage } = usePages(loadable as Loadable, {
    itemsOf: (page: Connection<Edge> | null) => page?.edges,
    placeAfter(pages) {
      const end = pages.length ? pages[pages.length - 1]?.pageInfo : (initial ?? START);
      return end?.hasNextPage ? { after: end.endCursor ?? undefined } : null;
    },
    itemsAfter: (edges, { after }) => edgesAfter(edges, after),
  });
  if (pendingFragment) {
    return {
      kind: 'Pending',
      results,
      pendingFragment: pendingFragment as FragmentReference<Param, Connection<Edge>>,
    };
  }
  if (!addPage) return { kind: 'NoMoreRecords', results };
  return {
    kind: 'HasMoreRecords',
    results,
    fetchMore: (first, options) => addPage({ first }, options),
  };
}

const START: PageInfo = { hasNextPage: true, endCursor: null };

/** Without their cursors, any of the edges might be on an earlier page by now. */
function edgesAfter<Edge>(edges: readonly Edge[], cursor: unknown): readonly Edge[] {
  const cursors = edges.map((edge) => (edge as { cursor?: unknown } | null)?.cursor);
  return cursors.includes(undefined) ? [] : edges.slice(cursors.indexOf(cursor) + 1);
}
