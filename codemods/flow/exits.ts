import type * as t from '@babel/types';
import { contains, isCall, isMember, isTransparent } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Tracer } from './tracer.js';
import { withRivals, type Context, type Shape } from './types.js';

/** The places where a component can put the legacy object in the place of its data. */
export interface Exits {
  /** The component's function or class. */
  readonly owner: Path;
  /** Those where it does. */
  readonly taken: ReadonlySet<t.Node>;
}

/** The context after an expression that evaluates to something of this shape. */
export function passExit(tracer: Tracer, path: Path, shape: Shape, context: Context): Context {
  const { exits } = tracer.options;
  if (!exits || context.left || context.viaComponent || !canBeExit(path, shape)) return context;
  if (exits.taken.has(path.node)) {
    const { handBacks } = tracer.usage;
    if (!handBacks.some((each) => each.path.node === path.node))
      handBacks.push({ path, list: shape.kind === 'items' });
    return afterHandBack(context);
  }
  return !context.handedBack && contains(exits.owner, path) ? { ...context, exit: path } : context;
}

export function afterHandBack(context: Context): Context {
  return { ...withRivals(context, ['unseen']), handedBack: true };
}

/** Whether a legacy object or array stands behind a value. None does behind a copy. */
export function hasLegacyForm(shape: Shape): boolean {
  const record = shape.kind === 'items' ? shape.inner : shape;
  return record.kind === 'data' && record.except === undefined;
}

function canBeExit(path: Path, shape: Shape): boolean {
  if (!hasLegacyForm(shape) || isTransparent(path.node)) return false;
  // A list that the code has made is made once more, which only a call's argument can bear.
  if (shape.kind === 'items' && shape.fresh && path.listKey !== 'arguments') return false;
  // A call around a part of an optional chain would cut it short.
  if (path.key === 'object' && path.parentPath!.isOptionalMemberExpression({ optional: false }))
    return false;
  const isAssignedTo = path.key === 'left' && path.parentPath!.isAssignmentExpression();
  return (path.isIdentifier() || isMember(path) || isCall(path)) && !isAssignedTo;
}
