import type { Exports, Library } from './types.js';

const client: Exports = {
  create: { is: 'client', baseUrl: ['prefixUrl'] },
  extend: { is: 'client', baseUrl: ['prefixUrl'] },
  default: { is: 'request', url: 0, options: 1 },
  get: { is: 'request', method: 'GET', url: 0 },
  head: { is: 'request', method: 'HEAD', url: 0 },
  post: { is: 'request', method: 'POST', url: 0 },
  put: { is: 'request', method: 'PUT', url: 0 },
  patch: { is: 'request', method: 'PATCH', url: 0 },
  delete: { is: 'request', method: 'DELETE', url: 0 },
};

export const ky: Library = { name: 'ky', modules: { ky: client, 'ky-universal': client } };
