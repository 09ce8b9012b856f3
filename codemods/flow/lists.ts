import type { ListRole } from '../libraries/roles/functions.js';
import { roleOf, roleOfChain } from '../origins/roles.js';
import { originsOf, type PackageOrigin } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { asItems } from './arrays.js';
import { invoke } from './calls.js';
import type { Tracer } from './tracer.js';
import { keyed, type Context, type Shape, type Sink } from './types.js';

/** React Native's lists hand each item of `data` to the callbacks beside it. False for any other use. */
export function passToList(
  tracer: Tracer,
  origin: PackageOrigin,
  element: Path,
  props: Shape,
  outer: Context,
): boolean {
  const role = listRoleOf(origin);
  if (!role || props.kind !== 'key' || !element.isJSXElement()) return false;
  if (role.ignores.includes(props.key)) return true;
  const spreads = nodes
    .attributesOf(element)
    .flatMap((each) => nodes.child(each, 'argument') ?? []);
  const isSpread = (name: string): boolean =>
    spreads.some((spread) => originsOf(tracer.index, spread, outer.frame, [name]).length > 0);
  if (
    props.key !== role.items ||
    role.observers.some((name) => nodes.attributeOf(element, name)) ||
    [...role.observers, role.render, role.key].some(isSpread)
  )
    return false;
  const list = asItems(tracer, element, props.inner, outer);
  if (!list) return true;
  const { context } = list;
  const item = list.shape.inner;
  const call = (name: string, shape: Shape): boolean => {
    const path = nodes.attributeValue(element, name);
    if (!path) return false;
    const result: Sink = (at, _shape, where) => at.use({ kind: 'key', path, context: where });
    invoke(
      tracer,
      { path, frame: outer.frame },
      0,
      shape,
      context,
      path.parentPath!.parentPath!,
      result,
    );
    return true;
  };
  call(role.render, keyed('item', item));
  if (!call(role.key, item) && item.kind === 'data') {
    for (const key of role.defaultKeys) tracer.use({ kind: 'peek', key, path: element, context });
  }
  return true;
}

export function listRoleOf(origin: PackageOrigin): ListRole | undefined {
  return roleOf(origin, 'list') ?? roleOfChain(origin, 'list');
}
