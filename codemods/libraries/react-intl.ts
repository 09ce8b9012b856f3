import { passesProps } from './roles/functions.js';
import type { Library } from './types.js';

export const reactIntl: Library = {
  name: 'React Intl',
  modules: { 'react-intl': { injectIntl: passesProps } },
};
