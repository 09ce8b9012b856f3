// Random component trees as plain data. The first of each list is the plainest, which shrinking favours.
import fc from 'fast-check';
import { handingBack, holders, reading, sorting } from './idioms.js';

const oneOf = <T>(...values: T[]) => fc.constantFrom(...values);

/** These do the same under both strategies. */
const ALIKE = [
  'direct',
  'alias',
  'destructuring',
  'local function',
  'shared helper',
  'custom hook',
  'useMemo',
  'click',
  'effect',
  'shadowed',
  'spread over defaults',
  ...Object.keys(reading),
];
const DIFFERING = ['effect on the record', 'draft', ...Object.keys(handingBack)];

function component(depth: number, vias: string[]): fc.Arbitrary<object> {
  const child = () =>
    fc.record({
      link: fc.nat(11),
      call: oneOf('tag', 'createElement', 'spread', 'local', 'conditional', 'twice', 'children'),
      holder: fc.oneof(oneOf('none'), oneOf(...Object.keys(holders))),
      nulls: oneOf('guarded', 'passed'),
      list: oneOf(
        'keyed',
        'by index',
        'filtered',
        'loop',
        'render callback',
        'first',
        'whole',
        ...Object.keys(sorting),
      ),
      component: component(depth - 1, vias),
    });
  return fc.record({
    style: oneOf(
      'function',
      'arrow',
      'class',
      'memo',
      'forwardRef',
      'connect',
      'wrapped',
      'guarded',
      'deep memo',
    ),
    access: oneOf('parameter', 'props', 'destructured', 'renamed', 'rest'),
    place: oneOf('named', 'default', 'barrel', 'same file'),
    state: oneOf('none', 'counter', 'input'),
    takesViewer: oneOf(false, false, false, true),
    reads: fc.array(fc.record({ which: fc.nat(27), via: oneOf(...vias) }), { maxLength: 3 }),
    children: depth === 0 ? fc.constant([]) : fc.array(child(), { maxLength: 2 }),
  });
}

export const tree = fc.record({
  typed: oneOf(false, false, true),
  type: oneOf('Post', 'Post', 'Issue', 'User', 'Hit'),
  flag: oneOf('none', 'none', 'none', 'inferred', 'hinted'),
  // One differing use loosens the whole tree's comparison under 'Isograph', so half have none.
  component: fc.oneof(component(3, ALIKE), component(3, [...ALIKE, ...DIFFERING, ...DIFFERING])),
});
