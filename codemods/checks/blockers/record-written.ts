import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';

export const recordWritten: Blocker = {
  code: 'record-written',
  find: ({ unit }) =>
    problemsOf(unit, 'record-written').map(({ at, record }) => ({
      at,
      message: `This changes \`${record}\` in place. Other components see that change now, and would not afterwards.`,
      remedy: 'Work on a copy, such as `[...list].sort()`, or move the change into the store.',
    })),
};
