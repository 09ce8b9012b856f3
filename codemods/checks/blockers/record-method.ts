import { problemsOf } from '../../binding/problems.js';
import type { Blocker } from '../types.js';

export const recordMethod: Blocker = {
  code: 'record-method',
  find: ({ unit }) =>
    problemsOf(unit, 'record-method').map(({ at, record, method }) => ({
      at,
      message: method
        ? `\`${record}\` has the method \`${method}\`, and a client field's data is plain values.`
        : `What is called here may be \`${record}\`, and a client field's data is plain values.`,
      remedy: method
        ? 'Turn the method into a function of the fields that it reads.'
        : 'Call a function by its name, and hand it the record.',
    })),
};
