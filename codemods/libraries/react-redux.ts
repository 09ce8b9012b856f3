import type { Library } from './types.js';

export const reactRedux: Library = {
  name: 'React Redux',
  modules: {
    'react-redux': {
      connect: { is: 'wrapper', kind: 'connect' },
    },
  },
};
