import type { Exports, Library } from './types.js';

const query: Exports = { createApi: { is: 'endpoints' } };

export const reduxToolkit: Library = {
  name: 'Redux Toolkit',
  modules: {
    '@reduxjs/toolkit': {
      'configureStore().dispatch': { is: 'dispatch' },
    },
    '@reduxjs/toolkit/query': query,
    '@reduxjs/toolkit/query/react': query,
  },
};
