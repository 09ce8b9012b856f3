import type { Exports, Library } from './types.js';

const bindings: Exports = { observer: { is: 'wrapper', kind: 'observer' } };

export const mobx: Library = {
  name: 'MobX',
  modules: { 'mobx-react': bindings, 'mobx-react-lite': bindings },
};
