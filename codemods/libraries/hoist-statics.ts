import { passesProps } from './roles/functions.js';
import type { Library } from './types.js';

export const hoistStatics: Library = {
  name: 'hoist-non-react-statics',
  modules: { 'hoist-non-react-statics': { default: passesProps } },
};
