import { fn } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Library } from './types.js';

const refetch = { is: 'update', does: 'refetch' } as const;

export const isographMigrate: Library = {
  name: 'isograph-migrate',
  modules: {
    'isograph-migrate/migrate': {
      legacyRecordOf: fn({ does: 'hand-back' }),
      withLegacyData: { is: 'wrapper', kind: 'adapter' },
      'useLazyMigrationReference().refetch': refetch,
    },
    'isograph-migrate/requests': plumbing('identity', 'viaGraphQL'),
    'isograph-migrate/runtime': {
      refetchQueries: refetch,
      'useLazyReference().refetch': refetch,
    },
  },
};
