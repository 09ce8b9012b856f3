import { passesProps } from './roles/functions.js';
import type { Library } from './types.js';

export const reactErrorBoundary: Library = {
  name: 'react-error-boundary',
  modules: { 'react-error-boundary': { withErrorBoundary: passesProps } },
};
