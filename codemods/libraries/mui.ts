import { passesProps } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const exports: Exports = {
  'styled*': { is: 'styles', component: true },
  withStyles: passesProps,
  withTheme: passesProps,
  'css*': { is: 'styles' },
  'keyframes*': { is: 'styles' },
};

export const mui: Library = {
  name: 'MUI',
  modules: {
    '@mui/joy': exports,
    '@mui/joy/styles': exports,
    '@mui/material': exports,
    '@mui/material/styles': exports,
    '@mui/styles': exports,
    '@mui/system': exports,
    '@material-ui/core': exports,
    '@material-ui/core/styles': exports,
  },
};
