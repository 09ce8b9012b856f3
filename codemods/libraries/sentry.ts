import { passesProps } from './roles/functions.js';
import type { Library } from './types.js';

export const sentry: Library = {
  name: 'Sentry',
  modules: { '@sentry/react': { withErrorBoundary: passesProps, withProfiler: passesProps } },
};
