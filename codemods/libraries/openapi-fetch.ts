import type { Exports, Library } from './types.js';

const METHODS = ['GET', 'HEAD', 'OPTIONS', 'POST', 'PUT', 'PATCH', 'DELETE'];

const client: Exports = {
  default: { is: 'client', like: 'client', baseUrl: ['baseUrl'] },
  'client.request': { is: 'request', method: 0, url: 1 },
  ...Object.fromEntries(
    METHODS.map((method) => [`client.${method}`, { is: 'request', method, url: 0 }]),
  ),
};

export const openapiFetch: Library = {
  name: 'openapi-fetch',
  modules: { 'openapi-fetch': client },
};
