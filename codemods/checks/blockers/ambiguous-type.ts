import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';
import { quoted, SETTINGS } from '../wording.js';

export const ambiguousType: Blocker = {
  code: 'ambiguous-type',
  find: ({ unit }) =>
    problemsOf(unit, 'ambiguous-type').map(({ at, prop, types }) => ({
      at,
      message: `\`${prop}\` fits ${types.length} types equally well: ${quoted(types.slice(0, 6))}${types.length > 6 ? ' and others' : ''}.`,
      remedy: `Name its type under "types" in ${SETTINGS}, or give null there if it is not schema data.`,
      ...(types.length <= 3 && {
        hint: { types: { [`${unit.component.name}.${prop}`]: types[0] } },
      }),
    })),
};
