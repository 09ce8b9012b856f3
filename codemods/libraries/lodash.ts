import { curried, fn, list, named, variadic } from './roles/functions.js';
import type { FunctionRole } from './roles/functions.js';
import type { Exports, Library } from './types.js';

type Table = Record<string, FunctionRole>;

/** What takes no data, or nothing else, is the same in both builds. */
const shared: Table = named({
  'compact tail initial shuffle': list('items'),
  'first head last sample': list('item'),
  'isNil isArray': fn({ does: 'test' }),
  'isNull isUndefined': fn({ does: 'tell-absence' }),
  isEmpty: fn({ does: 'tell-emptiness' }),
  size: fn({ does: 'count' }),
  values: fn({ does: 'values' }),
  'clone cloneDeep': fn({ does: 'copy' }),
  eq: fn({ does: 'compare', depth: 'identity' }, 'data', 'data'),
  isEqual: fn({ does: 'compare', depth: 'deep' }, 'data', 'data'),
  'uniq without difference union intersection xor': variadic({ does: 'identify', gives: 'items' }),
  'includes indexOf lastIndexOf': variadic({ does: 'identify', gives: 'none' }),
  'assign merge defaults defaultsDeep set unset update': variadic({ does: 'edit' }),
  zip: variadic({ does: 'zip' }),
  'flow() pipe()': variadic({ does: 'pipe', from: 'first' }),
  'flowRight() compose()': variadic({ does: 'pipe', from: 'last' }),
  'negate() complement()': variadic({ does: 'forward', functions: 1, negates: true }),
  'once()': variadic({ does: 'forward', functions: 1, remembers: 'any' }),
  'memoize()': variadic({ does: 'forward', functions: 2, remembers: 'by-key' }),
  'curry() curry()() curry()()()': variadic({ does: 'forward', functions: 1 }),
});

const dataFirst: Table = named({
  map: list('mapped', 'data', 'iteratee'),
  mapValues: list('mappedByKey', 'data', 'iteratee'),
  reduce: list('reduced', 'data', 'callback', 'fallback'),
  flatMap: list('flattened', 'data', 'iteratee'),
  'filter reject takeWhile dropWhile': list('items', 'data', 'predicate'),
  'find findLast': list('item', 'data', 'predicate', 'plain'),
  'some every': list('none', 'data', 'predicate'),
  'forEach each': list('items', 'data', 'predicate'),
  'findIndex findLastIndex': list('none', 'data', 'predicate', 'plain'),
  partition: list('groups', 'data', 'predicate'),
  sortBy: variadic({ does: 'iterate', gives: 'items' }, 'data', 'iteratees'),
  orderBy: list('items', 'data', 'iteratees', 'plain'),
  uniqBy: list('items', 'data', 'iteratee'),
  'maxBy minBy': list('item', 'data', 'iteratee'),
  'sumBy meanBy countBy': list('none', 'data', 'iteratee'),
  groupBy: list('groups', 'data', 'iteratee'),
  keyBy: list('byKey', 'data', 'iteratee'),
  'take takeRight drop dropRight sampleSize': list('items', 'data', 'plain'),
  slice: list('items', 'data', 'plain', 'plain'),
  nth: list('item', 'data', 'plain'),
  chunk: list('groups', 'data', 'plain'),
  get: fn({ does: 'read' }, 'data', 'path', 'fallback'),
  has: fn({ does: 'has' }, 'data', 'path'),
  pick: variadic({ does: 'pick' }, 'data', 'keys'),
  omit: variadic({ does: 'omit' }, 'data', 'keys'),
  property: { ...fn({ does: 'read' }, 'path', 'data'), curried: true },
  'debounce() throttle()': variadic({ does: 'forward', functions: 1, remembers: 'any' }),
});

const dataLast: Table = curried(
  named({
    'map pluck': list('mapped', 'iteratee', 'data'),
    flatMap: list('flattened', 'iteratee', 'data'),
    'filter reject takeWhile dropWhile': list('items', 'predicate', 'data'),
    'find findLast': list('item', 'predicate', 'data'),
    'some every any all findIndex': list('none', 'predicate', 'data'),
    'forEach each': list('items', 'predicate', 'data'),
    partition: list('groups', 'predicate', 'data'),
    sortBy: list('items', 'iteratees', 'data'),
    orderBy: list('items', 'iteratees', 'plain', 'data'),
    uniqBy: list('items', 'iteratee', 'data'),
    'maxBy minBy': list('item', 'iteratee', 'data'),
    'sumBy meanBy countBy': list('none', 'iteratee', 'data'),
    groupBy: list('groups', 'iteratee', 'data'),
    keyBy: list('byKey', 'iteratee', 'data'),
    'take takeRight drop dropRight sampleSize': list('items', 'plain', 'data'),
    slice: list('items', 'plain', 'plain', 'data'),
    nth: list('item', 'plain', 'data'),
    chunk: list('groups', 'plain', 'data'),
    'get prop path property': fn({ does: 'read' }, 'path', 'data'),
    getOr: fn({ does: 'read' }, 'fallback', 'path', 'data'),
    has: fn({ does: 'has' }, 'path', 'data'),
    pick: fn({ does: 'pick' }, 'keys', 'data'),
    omit: fn({ does: 'omit' }, 'keys', 'data'),
    equals: fn({ does: 'compare', depth: 'deep' }, 'data', 'data'),
  }),
);

/** Each function is also the default export of a module of its own. */
function modulesOf(table: Table, specifiersOf: (name: string) => string[]): [string, Exports][] {
  const modules = new Map<string, Exports>();
  for (const [way, role] of Object.entries(table)) {
    const name = way.replaceAll('()', '');
    for (const specifier of specifiersOf(name))
      modules.set(specifier, { ...modules.get(specifier), [way.replace(name, 'default')]: role });
  }
  return [...modules];
}

const chains: Table = {
  default: fn({ does: 'chain', unwrapsValues: true, endsAt: ['each', 'forEach'] }),
  chain: fn({ does: 'chain', unwrapsValues: false, endsAt: [] }),
};

const main = { ...shared, ...dataFirst };
const fp = { ...shared, ...dataLast };

export const lodash: Library = {
  name: 'Lodash',
  modules: Object.fromEntries([
    ['lodash', { ...main, ...chains }],
    ['lodash-es', { ...main, ...chains }],
    ['lodash/fp', fp],
    ...modulesOf(main, (name) => [
      ...['lodash', 'lodash-es'].flatMap((root) => [`${root}/${name}`, `${root}/${name}.js`]),
      `lodash.${name.toLowerCase()}`,
    ]),
    ...modulesOf(fp, (name) => [`lodash/fp/${name}`, `lodash/fp/${name}.js`]),
  ]),
};
