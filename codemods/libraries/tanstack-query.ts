import type { Exports, Library } from './types.js';

const reload = { is: 'update', does: 'reload' } as const;
const invalidate = { is: 'update', does: 'invalidate' } as const;
const setCache = { is: 'update', does: 'set-cache' } as const;

const client: Exports = {
  invalidateQueries: invalidate,
  removeQueries: invalidate,
  resetQueries: invalidate,
  clear: invalidate,
  refetchQueries: reload,
  getQueryData: { is: 'likely', kind: 'cached-data' },
  setQueryData: setCache,
  setQueriesData: setCache,
  fetchQuery: { is: 'loading' },
  fetchInfiniteQuery: { is: 'loading' },
  prefetchQuery: { is: 'loading' },
  prefetchInfiniteQuery: { is: 'loading' },
  ensureQueryData: { is: 'loading' },
};

const QUERY_HOOKS = [
  'useQuery',
  'useSuspenseQuery',
  'useInfiniteQuery',
  'useSuspenseInfiniteQuery',
];

const writes: Exports = {
  useMutation: { is: 'deferring' },
  mutationOptions: { is: 'deferring' },
  queryOptions: { is: 'deferring' },
  infiniteQueryOptions: { is: 'deferring' },
  'useMutation().mutate': { is: 'trigger' },
  'useMutation().mutateAsync': { is: 'trigger' },
  ...Object.fromEntries(
    QUERY_HOOKS.flatMap((hook) => [
      [hook, { is: 'loading' }],
      [`${hook}().refetch`, reload],
      [`${hook}().fetchNextPage`, reload],
      [`${hook}().fetchPreviousPage`, reload],
    ]),
  ),
  ...Object.fromEntries(
    ['useQueryClient()', 'QueryClient()'].flatMap((owner) =>
      Object.entries(client).map(([method, role]) => [`${owner}.${method}`, role]),
    ),
  ),
};

const query = { is: 'query', fetcher: 'queryFn', select: 'select' } as const;
const single = { ...query, gives: ['data'], observers: ['onSuccess', 'onSettled'] };
const paged = {
  ...query,
  gives: ['data', 'pages', '*'],
  observers: ['getNextPageParam', 'getPreviousPageParam'],
};

const reads: Exports = {
  QueryClient: { is: 'query-defaults', fetcher: ['defaultOptions', 'queries', 'queryFn'] },
  useMutation: { is: 'likely', kind: 'mutation' },
  useQuery: single,
  useSuspenseQuery: single,
  useInfiniteQuery: paged,
  useSuspenseInfiniteQuery: paged,
  useQueries: { ...single, several: 'queries' },
  useSuspenseQueries: { ...single, several: 'queries' },
  ...Object.fromEntries(
    ['useQueryClient()', 'QueryClient()'].flatMap((owner) =>
      ['fetchQuery', 'ensureQueryData'].map((method) => [
        `${owner}.${method}`,
        { ...query, gives: [] },
      ]),
    ),
  ),
};

export const tanstackQuery: Library = {
  name: 'TanStack Query',
  modules: { '@tanstack/react-query': [reads, writes], 'react-query': [reads, writes] },
};
