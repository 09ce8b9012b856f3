import { fn } from './roles/functions.js';
import type { Library } from './types.js';

const select = fn({ does: 'select' }, 'data', 'plain');

export const reactRedux: Library = {
  name: 'React Redux',
  modules: {
    'react-redux': {
      connect: { is: 'wrapper', kind: 'connect' },
      'useDispatch()': { is: 'dispatch' },
      'useDispatch.withTypes()()': { is: 'dispatch' },
      'useStore().dispatch': { is: 'dispatch' },
      useSelector: [{ is: 'store-read' }, select],
      shallowEqual: fn({ does: 'compare', depth: 'shallow' }, 'data', 'data'),
      'useSelector.withTypes()': [{ is: 'store-read' }, select],
    },
  },
};
