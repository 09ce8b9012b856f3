import { fn, named } from './roles/functions.js';
import type { Library } from './types.js';

export const immer: Library = {
  name: 'Immer',
  modules: { immer: named({ 'default produce': fn({ does: 'edit' }, 'data', 'callback') }) },
};
