import type { Root } from '../../forms/roots/types.js';
import type { Blocker } from '../types.js';

export const rootHint: Blocker<Root> = {
  code: 'root-hint',
  find: ({ misfits }) => misfits,
};
