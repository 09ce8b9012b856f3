import { named } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const exports: Exports = named({
  'createSelector() createSelector.withTypes()() createStructuredSelector()': { is: 'selector' },
});

export const reselect: Library = {
  name: 'Reselect',
  modules: { reselect: exports, '@reduxjs/toolkit': exports },
};
