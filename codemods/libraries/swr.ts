import type { Exports, Library } from './types.js';

const keyed = { key: 0, fetcher: 1 };
const mutate = { is: 'update', does: 'invalidate', data: 1 } as const;
const reload = { is: 'update', does: 'reload' } as const;

const hook: Exports = {
  default: { is: 'loading', keyed },
  'default().mutate': { is: 'update', does: 'invalidate', data: 0 },
  'default().revalidate': reload,
};

const query = { is: 'query', fetcher: 'fetcher', keyed: true } as const;
const single: Exports = { default: { ...query, gives: ['data'], observers: ['onSuccess'] } };
const paged: Exports = { default: { ...query, gives: ['data', '*'] } };

export const swr: Library = {
  name: 'SWR',
  modules: {
    swr: [
      single,
      {
        ...hook,
        SWRConfig: { is: 'query-defaults', fetcher: ['value', 'fetcher'] },
        mutate,
        'useSWRConfig().mutate': mutate,
        trigger: { is: 'update', does: 'invalidate' },
      },
    ],
    'swr/immutable': [single, hook],
    'swr/infinite': [paged, { ...hook, 'default().setSize': reload }],
    'swr/mutation': {
      default: [{ is: 'deferring' }, { is: 'likely', kind: 'mutation' }],
      'default().trigger': { is: 'trigger', keyed, then: 'invalidate' },
    },
  },
};
