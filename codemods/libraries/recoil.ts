import { plumbing } from './roles/sources.js';
import type { Library } from './types.js';

export const recoil: Library = {
  name: 'Recoil',
  modules: {
    recoil: {
      ...plumbing('atom', 'atom', 'selector'),
      ...plumbing('atom-state', 'useRecoilState'),
      ...plumbing('atom-value', 'useRecoilValue'),
      ...plumbing('atom-setter', 'useSetRecoilState'),
    },
  },
};
