import type * as t from '@babel/types';
import { roleOfExport } from '../../libraries/index.js';
import { MIGRATE, RUNTIME } from '../../modules/imports.js';
import type { Cell } from '../../sources/values/cells.js';
import type { Data, Value } from '../../sources/values/types.js';
import type { World } from '../../sources/values/world.js';
import { child, isHostTag, keyOf, tagOf, unwrap } from '../../syntax/nodes.js';
import { isSameReference } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import { LEGACY } from './client-fields.js';
import type { Escape, Log } from './log.js';

/** The escapes that the models noted, and those that show only once the run is over. */
export function escapesOf(world: World, log: Log): Escape[] {
  return [...log.escapes, ...intoUnknownCallees(log), ...intoUnknownTags(world)];
}

function intoUnknownCallees({ calls }: Log): Escape[] {
  const resolved = new Set(
    calls.filter(({ callees }) => callees.values.size > 0).map(({ call }) => call.site.node),
  );
  return calls.flatMap(({ call: { site: path, args } }) => {
    const target = child(path, 'callee');
    if (!target || resolved.has(path.node) || isOptional(path, target) || isRejection(target))
      return [];
    return args.map((values): Escape => ({ path, target, values, how: 'passed' }));
  });
}

/** A callback that no caller gives: `onPick?.(post)`, or `onPick && onPick(post)`. */
function isOptional(call: Path, callee: Path): boolean {
  if (call.isOptionalCallExpression() && call.node.optional) return true;
  return !!call.findParent((outer) => {
    const test = child(outer, outer.isLogicalExpression() ? 'left' : 'test');
    return !!test && isSameReference(test, callee);
  });
}

/** A thunk's, which gets the body of a failure. */
function isRejection(callee: Path): boolean {
  const path = unwrap(callee);
  const declaration = path.isIdentifier()
    ? path.scope.getBinding(path.node.name)?.identifier
    : null;
  return (keyOf(path.node) ?? declaration?.name) === 'rejectWithValue';
}

function intoUnknownTags({ placements }: World): Escape[] {
  const isFollowed = (tag: Value): boolean =>
    tag.kind === 'package'
      ? [MIGRATE, RUNTIME].includes(tag.specifier) ||
        !!roleOfExport(tag.specifier, tag.way, 'router-element')
      : tag.kind === 'closure' || tag.kind === 'native';
  const followed = new Set<t.Node>(
    placements.filter(({ tag }) => tag.has(isFollowed)).map(({ element }) => element.node),
  );
  return placements.flatMap(({ element, path, cell: values, prop }): Escape[] => {
    if (followed.has(element.node) || !element.isJSXElement()) return [];
    const target = tagOf(element);
    // React shows no record as a child, and no attribute looks inside one.
    if (prop === 'children' || (prop !== null && isHostTag(target.node))) return [];
    return [{ path, target, values, how: 'passed' }];
  });
}

/** The server data among some values, however deep in the app's own objects and lists. */
export function dataWithin(cell: Cell): Data[] {
  const values = new Set(cell.values.keys());
  for (const value of values) {
    if (value.kind !== 'holder') continue;
    const cells = [...value.fields].flatMap(([key, field]) => (key === LEGACY ? [] : field));
    for (const inner of [...cells, value.spreads])
      for (const each of inner.values.keys()) values.add(each);
  }
  return [...values].filter((value) => value.kind === 'data');
}
