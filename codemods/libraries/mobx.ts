import { passesProps } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const bindings: Exports = { observer: { is: 'wrapper', kind: 'observer' }, inject: passesProps };

export const mobx: Library = {
  name: 'MobX',
  modules: { 'mobx-react': bindings, 'mobx-react-lite': bindings },
};
