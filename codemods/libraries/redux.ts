import { variadic } from './roles/functions.js';
import type { Library } from './types.js';

export const redux: Library = {
  name: 'Redux',
  modules: {
    redux: {
      // No export: it is what `origins/` calls a store's `dispatch` that it can't trace further.
      dispatch: { is: 'dispatch' },
      'compose()': variadic({ does: 'pipe', from: 'last' }),
      'createStore().dispatch': { is: 'dispatch' },
      'legacy_createStore().dispatch': { is: 'dispatch' },
    },
  },
};
