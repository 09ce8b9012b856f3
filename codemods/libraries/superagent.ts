import type { Exports, Library } from './types.js';

const client: Exports = {
  agent: { is: 'client' },
  default: { is: 'request', method: 0, url: 1 },
  get: { is: 'request', method: 'GET', url: 0 },
  head: { is: 'request', method: 'HEAD', url: 0 },
  post: { is: 'request', method: 'POST', url: 0 },
  put: { is: 'request', method: 'PUT', url: 0 },
  patch: { is: 'request', method: 'PATCH', url: 0 },
  del: { is: 'request', method: 'DELETE', url: 0 },
  delete: { is: 'request', method: 'DELETE', url: 0 },
};

export const superagent: Library = {
  name: 'superagent',
  modules: { superagent: client, 'superagent-promise': { ...client, default: { is: 'client' } } },
};
