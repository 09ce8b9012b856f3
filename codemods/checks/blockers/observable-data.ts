import type { Blocker } from '../types.js';

export const observableData: Blocker = {
  code: 'observable-data',
  find: ({ unit }) =>
    unit.component.wrappers
      .filter(({ kind }) => kind === 'observer')
      .map(({ call }) => ({
        at: call,
        message:
          'MobX tracks what this component reads, and would not see the reads of a client field.',
        remedy:
          'Migrate it by hand, with a `subscribe` in the mapping that follows the observables.',
      })),
};
