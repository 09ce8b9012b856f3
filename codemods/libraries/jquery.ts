import type { Library } from './types.js';

const request = { is: 'request', url: 0, callback: 'success' } as const;

export const jquery: Library = {
  name: 'jQuery',
  modules: {
    jquery: {
      ajax: { ...request, options: 1, optionsFirst: true, methodAlias: 'type' },
      get: { ...request, method: 'GET' },
      getJSON: { ...request, method: 'GET' },
      post: { ...request, method: 'POST' },
    },
  },
};
