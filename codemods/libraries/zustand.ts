import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const store = { is: 'action-store' } as const;

const carriers: Exports = {
  ...plumbing('hook-store', 'default', 'create', 'createStore', 'createWithEqualityFn'),
  ...plumbing('hook-store-reader', 'useStore', 'useStoreWithEqualityFn'),
};

export const zustand: Library = {
  name: 'Zustand',
  modules: {
    zustand: [carriers, { default: store, create: store, createStore: store }],
    'zustand/vanilla': [carriers, { default: store, createStore: store }],
    'zustand/traditional': [carriers, { createWithEqualityFn: store }],
  },
};
