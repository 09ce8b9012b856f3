import type { Library } from './types.js';

const SETTINGS = [
  'accept',
  'addon',
  'auth',
  'body',
  'catcher',
  'catcherFallback',
  'content',
  'customError',
  'defer',
  'errorType',
  'formData',
  'formUrl',
  'headers',
  'json',
  'middlewares',
  'options',
  'polyfills',
  'query',
  'resolve',
  'signal',
];

export const wretch: Library = {
  name: 'wretch',
  modules: {
    wretch: {
      ...Object.fromEntries(SETTINGS.map((name) => [name, { is: 'client' }])),
      default: { is: 'client', baseUrl: [] },
      url: { is: 'client', baseUrl: [] },
      fetch: { is: 'request', method: 0, url: 1 },
      get: { is: 'request', method: 'GET', url: 0 },
      head: { is: 'request', method: 'HEAD', url: 0 },
      post: { is: 'request', method: 'POST', url: 1 },
      put: { is: 'request', method: 'PUT', url: 1 },
      patch: { is: 'request', method: 'PATCH', url: 1 },
      delete: { is: 'request', method: 'DELETE', url: 0 },
    },
  },
};
