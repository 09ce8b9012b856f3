import type { Exports, Library } from './types.js';

const fetch = { is: 'request', url: 0, options: 1 } as const;

const globals: Exports = {
  fetch,
  Request: { is: 'prepared-request', url: 0, options: 1 },
  XMLHttpRequest: { is: 'plumbing', kind: 'request-object' },
  'XMLHttpRequest().open': { is: 'request', method: 0, url: 1 },
  'navigator.sendBeacon': { is: 'request', method: 'POST', url: 0 },
  'location.reload': { is: 'update', does: 'navigate' },
  'location.assign': { is: 'update', does: 'navigate' },
  'location.replace': { is: 'update', does: 'navigate' },
};

const polyfill: Exports = { default: fetch, fetch };

export const web: Library = {
  name: 'fetch',
  modules: {
    global: Object.fromEntries(
      ['', 'window.', 'globalThis.', 'self.'].flatMap((owner) =>
        Object.entries(globals).map(([way, role]) => [owner + way, role]),
      ),
    ),
    'cross-fetch': polyfill,
    'isomorphic-fetch': polyfill,
    'isomorphic-unfetch': polyfill,
    'node-fetch': polyfill,
    unfetch: polyfill,
    'whatwg-fetch': polyfill,
  },
};
