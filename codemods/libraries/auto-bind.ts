import { fn } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const exports: Exports = { default: fn({ does: 'ignore' }, 'data', 'plain') };

export const autoBind: Library = {
  name: 'auto-bind',
  modules: { 'auto-bind': exports, 'auto-bind/react': exports, 'react-autobind': exports },
};
