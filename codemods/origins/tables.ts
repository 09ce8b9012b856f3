import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf } from '../modules/imports.js';
import { children, isMember, keyOf, part, rewrap } from '../syntax/nodes.js';
import { globalNameOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { isFilledBy } from './filling.js';
import type { Frame } from './frames.js';
import { UNKNOWN, type Keys, type Origin, type Search } from './search.js';

/** The methods whose result has only items of the array. */
const SUBSETS = new Set(['filter', 'slice', 'sort', 'toSorted', 'reverse', 'toReversed']);

/**
 * What an item of a call's result may be, where the call lists a table that is written out:
 * `Object.keys(LABELS)` or `columns.filter(…)`. Null for any other call.
 */
export function listedOrigins(
  search: Search,
  call: Path,
  [position, ...keys]: Keys,
  frame: Frame | null,
): readonly Origin[] | null {
  if (position !== '*') return null;
  const callee = part(call, 'callee');
  const [table] = children(call, 'arguments');
  const name = globalNameOf(callee);
  if (table && name === 'Object.keys' && keys.length === 0) return keysOf(search, table, frame);
  if (table && name === 'Object.entries' && keys.join() === '0')
    return keysOf(search, table, frame);
  if (table && name === 'Object.entries' && keys[0] === '1')
    return search.value(table, ['*', ...keys.slice(1)], frame);
  if (!isMember(callee) || !SUBSETS.has(keyOf(callee.node) ?? '')) return null;
  const list = part(callee, 'object');
  const isWrittenOut = (origin: Origin): boolean =>
    origin.kind === 'node' && origin.path.isArrayExpression();
  const lists = search.afresh(list, frame);
  return lists.length > 0 && lists.every(isWrittenOut)
    ? search.value(list, ['*', ...keys], frame)
    : null;
}

function keysOf(search: Search, table: Path, frame: Frame | null): readonly Origin[] {
  return search.afresh(table, frame).flatMap((origin): readonly Origin[] => {
    if (origin.kind !== 'node' || !hasFixedKeys(search.index.graph, origin.path)) return UNKNOWN;
    return children(origin.path, 'properties').map((property) => ({
      ...origin,
      path: part(property, 'key'),
    }));
  });
}

function hasFixedKeys(graph: ModuleGraph, object: Path): boolean {
  if (!object.isObjectExpression()) return false;
  if (children(object, 'properties').some(({ node }) => keyOf(node) === null)) return false;
  const holder = rewrap(object).parentPath!;
  if (!holder.isVariableDeclarator()) return holder.isCallExpression() || holder.isJSXAttribute();
  const binding = bindingOf(part(holder, 'id'));
  const addsKey = (use: Path): boolean =>
    isFilledBy(graph, use) || (use.key === 'object' && use.parentPath!.key === 'left');
  return !!binding && !graph.referencesOf(binding).some(addsKey);
}
