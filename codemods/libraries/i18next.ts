import { passesProps } from './roles/functions.js';
import type { Library } from './types.js';

export const i18next: Library = {
  name: 'i18next',
  modules: {
    'next-i18next': { withTranslation: passesProps },
    'react-i18next': { withTranslation: passesProps },
  },
};
