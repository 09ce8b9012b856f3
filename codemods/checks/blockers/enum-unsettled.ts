import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';
import { SETTINGS } from '../wording.js';

export const enumUnsettled: Blocker = {
  code: 'enum-unsettled',
  find: ({ unit }) =>
    problemsOf(unit, 'enum-unsettled').map(({ at, coordinate, name, conflict, likely }) => ({
      at,
      message: conflict
        ? `The code spells a value of \`${coordinate}\` in two ways.`
        : `The value of \`${coordinate}\` can show, and nothing tells how REST spells the enum \`${name}\`.`,
      remedy: `Give the spelling under "values" in ${SETTINGS}, or a response under "samples".`,
      ...(likely && { hint: { values: { [name]: likely } } }),
    })),
};
