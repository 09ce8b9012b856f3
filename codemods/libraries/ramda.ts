import { curried, fn, list, named, variadic } from './roles/functions.js';
import type { Library } from './types.js';

const functions = curried(
  named({
    map: list('mapped', 'callback', 'data'),
    pluck: list('mapped', 'iteratee', 'data'),
    chain: list('flattened', 'callback', 'data'),
    'filter reject takeWhile dropWhile': list('items', 'predicate', 'data'),
    'find findLast': list('item', 'predicate', 'data'),
    'any all none findIndex': list('none', 'predicate', 'data'),
    forEach: list('items', 'predicate', 'data'),
    partition: list('groups', 'predicate', 'data'),
    'sortBy uniqBy': list('items', 'callback', 'data'),
    countBy: list('none', 'callback', 'data'),
    groupBy: list('groups', 'callback', 'data'),
    indexBy: list('byKey', 'callback', 'data'),
    'take takeLast drop dropLast': list('items', 'plain', 'data'),
    slice: list('items', 'plain', 'plain', 'data'),
    'tail init reverse': list('items'),
    'head last': list('item'),
    nth: list('item', 'plain', 'data'),
    splitEvery: list('groups', 'plain', 'data'),
    'prop path': fn({ does: 'read' }, 'path', 'data'),
    'propOr pathOr': fn({ does: 'read' }, 'fallback', 'path', 'data'),
    has: fn({ does: 'has' }, 'path', 'data'),
    pick: fn({ does: 'pick' }, 'keys', 'data'),
    omit: fn({ does: 'omit' }, 'keys', 'data'),
    isNil: fn({ does: 'test' }),
    isEmpty: fn({ does: 'tell-emptiness' }),
    values: fn({ does: 'values' }),
    zip: fn({ does: 'zip' }, 'data', 'data'),
    equals: fn({ does: 'compare', depth: 'deep' }, 'data', 'data'),
  }),
);

export const ramda: Library = {
  name: 'Ramda',
  modules: {
    ramda: {
      ...functions,
      clone: fn({ does: 'copy' }),
      'pipe()': variadic({ does: 'pipe', from: 'first' }),
      'compose()': variadic({ does: 'pipe', from: 'last' }),
      'complement()': variadic({ does: 'forward', functions: 1, negates: true }),
      'once()': variadic({ does: 'forward', functions: 1, remembers: 'any' }),
      ...named({
        'curry() curry()() curry()()()': variadic({ does: 'forward', functions: 1 }),
      }),
    },
  },
};
