import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';
import { quoted, SETTINGS } from '../wording.js';

/** More than this many are no choice that a hint could stand for. */
const HINTED_TYPES = 3;
const LISTED_TYPES = 6;

export const ambiguousType: Blocker = {
  code: 'ambiguous-type',
  find: ({ unit }) =>
    problemsOf(unit, 'ambiguous-type').map(({ at, prop, types, doubt }) => {
      const listed = `${quoted(types.slice(0, LISTED_TYPES))}${types.length > LISTED_TYPES ? ' and others' : ''}`;
      if (doubt === 'mixed')
        return {
          at,
          message: `\`${prop}\` holds records of several types, ${listed}, and no union or interface of the schema has them all.`,
          remedy: `Add such a union to the schema. To leave the prop as it is, give null for it under "types" in ${SETTINGS}.`,
        };
      return {
        at,
        message:
          doubt === 'equal'
            ? `\`${prop}\` fits ${types.length} types equally well: ${listed}.`
            : `\`${prop}\` is named as a \`${types[1]}\`, but its data points to \`${types[0]}\`.`,
        remedy: `Name its type under "types" in ${SETTINGS}, or give null there if it is not schema data.`,
        ...(types.length <= HINTED_TYPES && {
          hint: { types: { [`${unit.component.name}.${prop}`]: types[0] } },
        }),
      };
    }),
};
