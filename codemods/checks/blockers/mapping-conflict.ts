import type { Conflict } from '../../binding/claims.js';
import type { Entry } from '../../binding/mapping-module.js';
import type { Blocker } from '../types.js';

export const mappingConflict: Blocker<readonly Conflict[]> = {
  code: 'mapping-conflict',
  find: (conflicts) =>
    conflicts.map(({ at, coordinate, wanted, other }) => ({
      at,
      message: `This reads \`${coordinate}\` from ${describe(wanted)}, while other code reads it from ${describe(other)}. The mapping holds one entry for both.`,
      remedy: 'Make the REST data agree on one form, or leave this component out with "ignore".',
    })),
};

function describe({ from, fields, connection, custom }: Entry): string {
  if (custom) return 'a hand-written entry';
  const inner = Object.values(fields ?? {})[0];
  return from === '.' && inner ? describe(inner) : `${connection ? 'the array ' : ''}\`${from}\``;
}
