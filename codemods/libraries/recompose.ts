import { variadic } from './roles/functions.js';
import type { Library } from './types.js';

const compose = variadic({ does: 'pipe', from: 'last' });

export const recompose: Library = {
  name: 'Recompose',
  modules: { recompose: { 'compose()': compose }, 'recompose/compose': { 'default()': compose } },
};
