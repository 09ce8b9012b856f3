import type * as t from '@babel/types';
import type { ComponentIndex } from '../../components/index.js';
import { roleOfExport } from '../../libraries/index.js';
import { importOf, MIGRATE } from '../../modules/imports.js';
import { isReactCall } from '../../modules/packages.js';
import { roleOf, wayTo } from '../../origins/roles.js';
import { originsOf, type Origin } from '../../origins/search.js';
import { children, isCall, part, partsOf } from '../../syntax/nodes.js';
import { hasNode } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';

const ACTS = new Set(
  ['Assignment', 'Update', 'Await', 'Yield', 'TaggedTemplate', 'Import'].map(
    (kind) => `${kind}Expression`,
  ),
);
const CALLS = new Set(['CallExpression', 'OptionalCallExpression', 'NewExpression']);
const REACT_READERS = ['useMemo', 'useCallback', 'useContext', 'useState', 'useRef'];
const MOST_HELPERS = 4;

function acts(node: t.Node): boolean {
  return (
    ACTS.has(node.type) ||
    node.type === 'ThrowStatement' ||
    (node.type === 'UnaryExpression' && node.operator === 'delete')
  );
}

/** Whether an expression calls nothing and changes nothing. */
export function hasNoEffect(path: Path): boolean {
  return !hasNode(path, (node) => acts(node) || CALLS.has(node.type));
}

/** Whether leaving some code out changes nothing but its value. */
export function isHarmless(index: ComponentIndex, path: Path, depth = 0): boolean {
  if (path.isFunction()) return true;
  if (acts(path.node) || (isCall(path) && !onlyReads(index, path, depth))) return false;
  const parts = isCall(path) ? children(path, 'arguments') : partsOf(path);
  return parts.every((each) => !each.node || isHarmless(index, each, depth));
}

function onlyReads(index: ComponentIndex, call: Path, depth: number): boolean {
  const callee = part(call, 'callee');
  const imported = importOf(callee);
  // The generated `iso` may not be on disk, and the strategy module may ask anyone for a flag.
  if (
    imported?.specifier === MIGRATE ||
    imported?.name === 'iso' ||
    imported?.name === 'useStrategy'
  )
    return true;
  if (isReactCall(index.graph, call, ...REACT_READERS)) return true;
  const origins = originsOf(index, callee, null);
  return origins.length > 0 && origins.every((origin) => isReader(index, origin, depth));
}

/** Whether it is a function that only reads: a library's hook, or one of the app's over such hooks. */
export function isReader(index: ComponentIndex, origin: Origin, depth = 0): boolean {
  if (origin.kind === 'node') {
    const { path } = origin;
    return (
      path.isFunction() && depth < MOST_HELPERS && isHarmless(index, part(path, 'body'), depth + 1)
    );
  }
  if (origin.kind !== 'package') return false;
  const { specifier, names, calls } = origin;
  const isStore =
    calls.length > 0 &&
    names.length <= 1 &&
    roleOfExport(specifier, names[0] ?? 'default', 'action-store');
  const givesDispatch = ['()', '().dispatch'].some((rest) =>
    roleOfExport(specifier, wayTo(origin) + rest, 'dispatch'),
  );
  return (
    !!isStore || givesDispatch || !!roleOf(origin, 'store-read') || !!roleOf(origin, 'address-read')
  );
}
