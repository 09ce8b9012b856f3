import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';

export const identityCompared: Blocker = {
  code: 'identity-compared',
  find: ({ unit }) =>
    problemsOf(unit, 'identity-compared').map(({ at, record }) => ({
      at,
      message: `\`${record}\` is compared with another object by identity, and each client field gets objects of its own.`,
      remedy: 'Compare their ids.',
    })),
};
