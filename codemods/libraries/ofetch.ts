import type { Library } from './types.js';

const request = { is: 'request', url: 0, options: 1 } as const;
const create = { is: 'client', like: 'ofetch', baseUrl: ['baseURL'] } as const;

export const ofetch: Library = {
  name: 'ofetch',
  modules: {
    ofetch: {
      ofetch: request,
      'ofetch.raw': request,
      'ofetch.create': create,
      $fetch: request,
      '$fetch.raw': request,
      '$fetch.create': create,
    },
  },
};
