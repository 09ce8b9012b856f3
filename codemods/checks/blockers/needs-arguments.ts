import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';
import { quoted, SETTINGS } from '../wording.js';

export const needsArguments: Blocker = {
  code: 'needs-arguments',
  find: ({ unit }) =>
    problemsOf(unit, 'needs-arguments').map(({ at, coordinate, names }) => ({
      at,
      message: `\`${coordinate}\` needs arguments that REST code doesn't show: ${quoted(names)}.`,
      remedy: `For a page, describe its query under "roots" in ${SETTINGS}. Otherwise give the field with its arguments under "fields".`,
    })),
};
