/** What paging through a connection is like in either direction. */
import type { ResolverParam } from '../core/artifacts.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { FetchOptions } from '../core/types.js';
import type { Pages } from './usePages.js';

export interface PageInfo {
  readonly hasNextPage: boolean;
  readonly endCursor: string | null;
}

export interface Connection<Edge> {
  readonly edges: readonly Edge[] | null;
  readonly pageInfo: PageInfo;
}

export type ConnectionPagination<Param extends ResolverParam, Edge, Page = Connection<Edge>> =
  | {
      readonly kind: 'HasMoreRecords';
      readonly results: readonly Edge[];
      readonly fetchMore: (count: number, options?: FetchOptions<Page, never>) => void;
    }
  | { readonly kind: 'NoMoreRecords'; readonly results: readonly Edge[] }
  | {
      readonly kind: 'Pending';
      readonly results: readonly Edge[];
      readonly pendingFragment: FragmentReference<Param, Page>;
    };

export function toPagination<Param extends ResolverParam, Edge, Page>(
  { results, pendingFragment, addPage }: Pages<Edge>,
  sizeArgument: 'first' | 'last',
): ConnectionPagination<Param, Edge, Page> {
  if (pendingFragment) {
    return {
      kind: 'Pending',
      results,
      pendingFragment: pendingFragment as FragmentReference<Param, Page>,
    };
  }
  if (!addPage) return { kind: 'NoMoreRecords', results };
  return {
    kind: 'HasMoreRecords',
    results,
    fetchMore: (count, options) => addPage({ [sizeArgument]: count }, options),
  };
}

/** Unless one of the edges has the cursor, there may be a gap before them, or doubles among them. */
export function edgesAfter<Edge>(edges: readonly Edge[], cursor: unknown): readonly Edge[] {
  const at = edges.findIndex((edge) => (edge as { cursor?: unknown } | null)?.cursor === cursor);
  return at < 0 ? [] : edges.slice(at + 1);
}
