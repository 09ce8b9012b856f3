import { roleOf } from '../origins/roles.js';
import type { PackageOrigin } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { asItems } from './arrays.js';
import { invoke } from './calls.js';
import { afterHandBack } from './exits.js';
import type { Tracer } from './tracer.js';
import { itemsOf, type Context, type Shape, type Sink } from './types.js';

/**
 * A chooser compares its options by identity, so it needs the legacy objects. This follows them into
 * the callbacks beside them, whose reads are still selected. False for any other use.
 */
export function passToChooser(
  tracer: Tracer,
  origin: PackageOrigin,
  element: Path,
  props: Shape,
  outer: Context,
): boolean {
  const role = roleOf(origin, 'chooser');
  if (!role || props.kind !== 'key' || !element.isJSXElement()) return false;
  const given = nodes.attributesOf(element).map(({ node }) => nodes.attributeName(node));
  if (
    ![role.options, ...role.chosen].includes(props.key) ||
    given.some((name) => name === null || role.observers.includes(name))
  )
    return false;
  const isMultiple = given.includes(role.multiple);
  const held =
    props.key === role.options || isMultiple
      ? asItems(tracer, element, props.inner, outer)?.shape.inner
      : props.inner;
  if (!held) return true;
  const context = afterHandBack(outer);
  const call = (name: string, position: number, shape: Shape): void => {
    const path = nodes.attributeValue(element, name);
    if (!path) return;
    const result: Sink = (at, _shape, where) => at.use({ kind: 'operand', path, context: where });
    const callee = { path, frame: outer.frame };
    invoke(tracer, callee, position, shape, context, path.parentPath!.parentPath!, result);
  };
  for (const [name, positions] of Object.entries(role.callbacks))
    for (const position of positions) call(name, position, held);
  call(role.change.prop, role.change.position, isMultiple ? itemsOf(held) : held);
  if (!given.includes(role.label.prop) && held.kind === 'data')
    tracer.use({ kind: 'peek', key: role.label.key, path: element, context });
  return true;
}
