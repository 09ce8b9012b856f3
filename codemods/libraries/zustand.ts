import type { Library } from './types.js';

const store = { is: 'action-store' } as const;

export const zustand: Library = {
  name: 'Zustand',
  modules: {
    zustand: { default: store, create: store, createStore: store },
    'zustand/vanilla': { default: store, createStore: store },
    'zustand/traditional': { createWithEqualityFn: store },
  },
};
