import { plumbing } from './roles/sources.js';
import type { Library } from './types.js';

export const jotai: Library = {
  name: 'Jotai',
  modules: {
    jotai: {
      ...plumbing('atom', 'atom'),
      ...plumbing('atom-state', 'useAtom'),
      ...plumbing('atom-value', 'useAtomValue'),
      ...plumbing('atom-setter', 'useSetAtom'),
    },
  },
};
