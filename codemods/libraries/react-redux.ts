import type { Library } from './types.js';

export const reactRedux: Library = {
  name: 'React Redux',
  modules: {
    'react-redux': {
      connect: { is: 'wrapper', kind: 'connect' },
      'useDispatch()': { is: 'dispatch' },
      'useDispatch.withTypes()()': { is: 'dispatch' },
      'useStore().dispatch': { is: 'dispatch' },
      useSelector: { is: 'store-read' },
      'useSelector.withTypes()': { is: 'store-read' },
    },
  },
};
