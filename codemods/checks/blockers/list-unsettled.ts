import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';
import { SETTINGS } from '../wording.js';

export const listUnsettled: Blocker = {
  code: 'list-unsettled',
  find: ({ unit }) =>
    problemsOf(unit, 'list-unsettled').map(({ at, prop, type }) => ({
      at,
      message: `Nothing shows that \`${prop}\` is an array. The code would also work on a table or a library's collection, and a list field gives neither.`,
      remedy: `If it is an array, say so under "types" in ${SETTINGS}. Otherwise pass its values as one.`,
      hint: { types: { [`${unit.component.name}.${prop}`]: `[${type}]` } },
    })),
};
