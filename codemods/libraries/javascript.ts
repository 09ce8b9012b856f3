import { fn, named, receiver, variadic } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const carriers: Exports = {
  ...plumbing('promise', 'Promise'),
  ...plumbing('assign', 'Object.assign'),
  ...plumbing('values', 'Object.values'),
  ...plumbing('entries', 'Object.entries'),
  ...plumbing('from-entries', 'Object.fromEntries'),
  ...plumbing('nothing', 'Object.keys', 'Array.isArray', 'Boolean', 'Error'),
  Map: { is: 'likely', kind: 'map' },
  'Array.from': { is: 'likely', kind: 'array-from' },
};

export const javascript: Library = {
  name: 'JavaScript',
  modules: {
    global: [
      carriers,
      named({
        'Boolean Array.isArray': variadic({ does: 'test' }),
        'Array.from': fn({ does: 'to-array' }, 'data', 'callback'),
        Map: fn({ does: 'to-map' }),
        Set: fn({ does: 'identify', gives: 'items' }),
        'Set().has Set().delete': fn({ does: 'identify', gives: 'none' }),
        'Object.fromEntries': fn({ does: 'to-object' }),
        'Object.keys': fn({ does: 'keys' }),
        'Object.values': fn({ does: 'values' }),
        'Object.entries': fn({ does: 'entries' }),
        'Object.assign': variadic({ does: 'assign' }),
        'Object.is': fn({ does: 'compare', depth: 'identity' }, 'data', 'data'),
        'Object.hasOwn Object.hasOwnProperty.call Object.prototype.hasOwnProperty.call': fn(
          { does: 'has' },
          'data',
          'path',
        ),
        structuredClone: fn({ does: 'copy-natively' }),
        'console.log console.info console.debug console.warn console.error': receiver('log'),
        'console.table console.dir console.trace console.assert': receiver('log'),
        'history.pushState history.replaceState': receiver('route'),
        'window.history.pushState window.history.replaceState': receiver('route'),
      }),
    ],
  },
};
