// Random component trees as plain data. The first of each list is the plainest, which shrinking favours.
import fc from 'fast-check';

const oneOf = <T>(...values: T[]) => fc.constantFrom(...values);

const read = fc.record({
  which: fc.nat(11),
  via: oneOf(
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
    'effect on the record',
    'draft',
    'spread over defaults',
  ),
});

function component(depth: number): fc.Arbitrary<object> {
  const child = () =>
    fc.record({
      link: fc.nat(11),
      call: oneOf('tag', 'createElement', 'spread', 'local', 'conditional', 'twice', 'children'),
      holder: oneOf(
        'none',
        'none',
        'none',
        'reads its props',
        'clones it',
        'Radix slot',
        'styled box',
      ),
      nulls: oneOf('guarded', 'passed'),
      list: oneOf('keyed', 'by index', 'filtered', 'loop', 'render callback', 'first', 'whole'),
      component: component(depth - 1),
    });
  return fc.record({
    style: oneOf('function', 'arrow', 'class', 'memo', 'forwardRef', 'connect', 'wrapped'),
    access: oneOf('parameter', 'props', 'destructured', 'renamed', 'rest'),
    place: oneOf('named', 'default', 'barrel', 'same file'),
    state: oneOf('none', 'counter', 'input'),
    takesViewer: oneOf(false, false, false, true),
    reads: fc.array(read, { maxLength: 3 }),
    children: depth === 0 ? fc.constant([]) : fc.array(child(), { maxLength: 2 }),
  });
}

export const tree = fc.record({
  typed: oneOf(false, false, true),
  type: oneOf('Post', 'Post', 'Issue', 'User'),
  component: component(3),
});
