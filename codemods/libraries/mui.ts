import { passesProps, type ChooserRole } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const autocomplete: ChooserRole = {
  is: 'chooser',
  options: 'options',
  chosen: ['value', 'defaultValue'],
  multiple: 'multiple',
  callbacks: {
    getOptionDisabled: [0],
    getOptionKey: [0],
    getOptionLabel: [0],
    groupBy: [0],
    isOptionEqualToValue: [0, 1],
    onHighlightChange: [1],
    renderOption: [1],
  },
  change: { prop: 'onChange', position: 1 },
  label: { prop: 'getOptionLabel', key: 'label' },
  observers: ['filterOptions', 'renderTags', 'renderValue'],
};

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
    '@mui/material': [exports, { Autocomplete: autocomplete }],
    '@mui/material/Autocomplete': { default: autocomplete },
    '@mui/material/styles': exports,
    '@mui/styles': exports,
    '@mui/system': exports,
    '@material-ui/core': exports,
    '@material-ui/core/styles': exports,
  },
};
