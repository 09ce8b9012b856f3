import { variadic } from './roles/functions.js';
import type { Library } from './types.js';

const join = variadic({ does: 'join-classes' });

export const classnames: Library = {
  name: 'classnames and clsx',
  modules: {
    classnames: { default: join },
    'classnames/bind': { default: join },
    'classnames/dedupe': { default: join },
    clsx: { default: join, clsx: join },
    'class-variance-authority': { cx: join },
    '@emotion/css': { cx: join },
  },
};
