import { fn } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const select = fn({ does: 'select' }, 'data', 'plain');

const carriers: Exports = {
  ...plumbing('connect', 'connect'),
  ...plumbing('selector-hook', 'useSelector'),
  ...plumbing('dispatch-hook', 'useDispatch'),
  ...plumbing('store-hook', 'useStore'),
};

export const reactRedux: Library = {
  name: 'React Redux',
  modules: {
    'react-redux': [
      carriers,
      {
        connect: { is: 'wrapper', kind: 'connect' },
        'useDispatch()': { is: 'dispatch' },
        'useDispatch.withTypes()()': { is: 'dispatch' },
        'useStore().dispatch': { is: 'dispatch' },
        useSelector: [{ is: 'store-read' }, select],
        shallowEqual: fn({ does: 'compare', depth: 'shallow' }, 'data', 'data'),
        'createSelectorHook()': [{ is: 'store-read' }, select],
        'useSelector.withTypes()': [{ is: 'store-read' }, select],
      },
    ],
  },
};
