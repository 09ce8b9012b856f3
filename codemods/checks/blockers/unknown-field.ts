import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';
import { SETTINGS } from '../wording.js';

export const unknownField: Blocker = {
  code: 'unknown-field',
  find: ({ unit }) =>
    problemsOf(unit, 'unknown-field').map(({ at, type, key, likely, isSetByClient }) => ({
      at,
      message: `\`${type}\` has no field for the REST key \`${key}\`.${likely ? ` It may be \`${likely}\`.` : ''}`,
      remedy: isSetByClient
        ? `The app sets this key itself. If REST never sends it, list "${type}.${key}" under "clientOnly" in ${SETTINGS}. Otherwise add a field to the schema.`
        : `Name the field under "fields" in ${SETTINGS}, or add one to the schema.`,
      ...(likely && { hint: { fields: { [`${type}.${key}`]: likely } } }),
    })),
};
