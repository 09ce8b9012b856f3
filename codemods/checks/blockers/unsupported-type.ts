import type { Blocker } from '../types.js';

export const unsupportedType: Blocker = {
  code: 'unsupported-type',
  find: ({ rigidTypes }) =>
    rigidTypes.map(({ at, record }) => ({
      at,
      message: `This type asks for all of \`${record}\`, and it can't be narrowed to the fields that are read without breaking its other users.`,
      remedy: 'Narrow it by hand with `Pick`, or make it generic.',
    })),
};
