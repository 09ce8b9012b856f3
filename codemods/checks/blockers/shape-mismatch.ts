import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';
import { SETTINGS } from '../wording.js';

export const shapeMismatch: Blocker = {
  code: 'shape-mismatch',
  find: ({ unit }) =>
    problemsOf(unit, 'shape-mismatch').map(({ at, type, key, inCode, inSchema, likely }) => ({
      at,
      message: `The code uses \`${key}\` as ${inCode}, but on \`${type}\` it is ${inSchema}.`,
      remedy: `Name the field that holds this value under "fields" in ${SETTINGS}.`,
      ...(likely && { hint: { fields: { [`${type}.${key}`]: likely } } }),
    })),
};
