import { fn } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const read = { is: 'form-read' } as const;

const exports: Exports = {
  useForm: fn({ does: 'fill-form', at: ['defaultValues', 'values'] }),
  'useForm().reset': fn({ does: 'fill-form' }, 'data', 'plain'),
  'useForm().register': read,
  'useForm().watch': read,
  'useForm().getValues': read,
};

export const reactHookForm: Library = {
  name: 'React Hook Form',
  modules: { 'react-hook-form': exports },
};
