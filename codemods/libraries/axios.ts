import type { Exports, Library } from './types.js';

const client: Exports = {
  create: { is: 'client', baseUrl: ['baseURL'] },
  default: { is: 'request', url: 0, options: 1, optionsFirst: true },
  request: { is: 'request', url: 0, options: 1, optionsFirst: true },
  get: { is: 'request', method: 'GET', url: 0 },
  head: { is: 'request', method: 'HEAD', url: 0 },
  options: { is: 'request', method: 'OPTIONS', url: 0 },
  post: { is: 'request', method: 'POST', url: 0 },
  postForm: { is: 'request', method: 'POST', url: 0 },
  put: { is: 'request', method: 'PUT', url: 0 },
  putForm: { is: 'request', method: 'PUT', url: 0 },
  patch: { is: 'request', method: 'PATCH', url: 0 },
  patchForm: { is: 'request', method: 'PATCH', url: 0 },
  delete: { is: 'request', method: 'DELETE', url: 0 },
};

export const axios: Library = { name: 'axios', modules: { axios: client, redaxios: client } };
