import { passesProps } from './roles/functions.js';
import type { Library } from './types.js';

const component = { is: 'styles', component: true } as const;
const styles = { is: 'styles' } as const;

export const emotion: Library = {
  name: 'Emotion',
  modules: {
    '@emotion/styled': { '*': component },
    '@emotion/native': { '*': component, 'css*': styles },
    '@emotion/react': { 'css*': styles, 'keyframes*': styles, withTheme: passesProps },
  },
};
