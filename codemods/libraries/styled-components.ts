import { named, passesProps } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const component = { is: 'styles', component: true } as const;
const styles = { is: 'styles' } as const;

const exports: Exports = {
  // `styled.div` is written as a named export is, so any other name makes a component.
  '*': component,
  withTheme: passesProps,
  'css*': styles,
  'keyframes*': styles,
  // These are no styled elements: what they are given reaches the components below them.
  ...named({ 'ThemeProvider* ThemeContext* StyleSheetManager*': styles }),
};

export const styledComponents: Library = {
  name: 'styled-components',
  modules: {
    'styled-components': exports,
    'styled-components/macro': exports,
    'styled-components/native': exports,
  },
};
