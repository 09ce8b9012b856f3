import { named } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const exports: Exports = named({
  'createSelector() createSelector.withTypes()() createStructuredSelector()': { is: 'selector' },
});

const makers: Exports = {
  ...plumbing('selector', 'createSelector', 'createDraftSafeSelector'),
  ...plumbing('structured-selector', 'createStructuredSelector'),
};

export const reselect: Library = {
  name: 'Reselect',
  modules: { reselect: [exports, makers], '@reduxjs/toolkit': [exports, makers] },
};
