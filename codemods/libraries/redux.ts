import { variadic } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

export const stores: Exports = {
  ...plumbing('redux-store', 'createStore', 'legacy_createStore'),
  ...plumbing('combined-reducers', 'combineReducers'),
  ...plumbing('middleware', 'applyMiddleware'),
  ...plumbing('bound-actions', 'bindActionCreators'),
};

export const redux: Library = {
  name: 'Redux',
  modules: {
    'redux-thunk': {
      withExtraArgument: { is: 'thunk-extra', at: [] },
      'default.withExtraArgument': { is: 'thunk-extra', at: [] },
    },
    redux: [
      stores,
      {
        // No export: it is what `origins/` calls a store's `dispatch` that it can't trace further.
        dispatch: { is: 'dispatch' },
        'compose()': variadic({ does: 'pipe', from: 'last' }),
        'createStore().dispatch': { is: 'dispatch' },
        'legacy_createStore().dispatch': { is: 'dispatch' },
      },
    ],
  },
};
