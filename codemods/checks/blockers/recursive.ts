import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';

export const recursive: Blocker = {
  code: 'recursive',
  find: ({ unit }) =>
    problemsOf(unit, 'recursive').map(({ at, record }) => ({
      at,
      message: `${record ? `The code reads \`${record}…\`` : `\`${unit.component.name}\` renders itself with its own data`} to any depth, and a GraphQL query has a fixed one.`,
      remedy: 'Migrate it by hand, with the recursive selection `@loadable`.',
    })),
};
