import type { Library } from './types.js';

export const isographMigrate: Library = {
  name: 'isograph-migrate',
  modules: {
    'isograph-migrate/migrate': {
      withLegacyData: { is: 'wrapper', kind: 'adapter' },
    },
  },
};
