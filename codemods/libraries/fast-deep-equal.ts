import { fn } from './roles/functions.js';
import type { Library } from './types.js';

const equal = fn({ does: 'compare', depth: 'deep' }, 'data', 'data');

export const fastDeepEqual: Library = {
  name: 'fast-deep-equal and its like',
  modules: {
    dequal: { dequal: equal },
    'fast-deep-equal': { default: equal },
    'fast-deep-equal/react': { default: equal },
    'react-fast-compare': { default: equal },
  },
};
