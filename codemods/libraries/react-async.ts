import type { Library } from './types.js';

export const reactAsync: Library = {
  name: 'React Async',
  modules: {
    'react-async': {
      useAsync: [{ is: 'query', fetcher: 'promiseFn', gives: ['data'] }, { is: 'deferring' }],
      'useAsync().run': { is: 'trigger', option: 'deferFn' },
      'useAsync().reload': { is: 'update', does: 'reload' },
      'useAsync().setData': { is: 'update', does: 'set-cache' },
    },
  },
};
