import { bindingOf } from '../modules/imports.js';
import { isReactCall } from '../modules/packages.js';
import { callOf, child, children } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import { annotate } from './patterns.js';
import type { Tracer } from './tracer.js';
import { keyed, withRivals, type Context, type Shape, type Sink } from './types.js';

/** The data goes to the setter of a `useState`, or to the `dispatch` of a `useReducer`. */
export function passToSetter(tracer: Tracer, call: Path, shape: Shape, context: Context): void {
  const path = reducerOf(tracer, call);
  if (!path) return flowToHookState(tracer, call, shape, context);
  invoke(tracer, { path, frame: context.frame }, 1, shape, context, call, intoState(call));
}

/** The data becomes the state of one of those hooks. */
export function flowToHookState(tracer: Tracer, call: Path, given: Shape, outer: Context): void {
  const shape = given.kind === 'returns' ? given.inner : given;
  const context = withRivals(outer, ['unseen']);
  if (!tracer.firstTime(call, shape, context, 'state')) return;
  const reducer = reducerOf(tracer, call);
  const type = child(call, 'typeParameters');
  if (type) annotate(tracer, type, 'params.0', shape, context, intoState(call));
  // `useState([] as Post[])` gives the type as `useState<Post[]>([])` does.
  const start = children(call, 'arguments')[reducer ? 1 : 0];
  if (start?.isTSAsExpression())
    annotate(tracer, start, 'typeAnnotation', shape, context, intoState(call));
  tracer.flow(call, keyed('0', shape), context);
  if (reducer)
    return invoke(
      tracer,
      { path: reducer, frame: context.frame },
      0,
      shape,
      context,
      call,
      intoState(call),
    );

  const pattern = call.parentPath!.isVariableDeclarator() ? child(call.parentPath, 'id')! : null;
  const setter = pattern?.isArrayPattern() ? children(pattern, 'elements')[1] : undefined;
  for (const reference of (setter?.node && bindingOf(setter)?.referencePaths) || []) {
    const update = callOf(reference);
    const path = update && children(update, 'arguments')[0];
    if (!path) continue;
    invoke(tracer, { path, frame: context.frame }, 0, shape, context, update, intoState(call), {
      optional: true,
    });
  }
}

function reducerOf({ index }: Tracer, call: Path): Path | undefined {
  return isReactCall(index.graph, call, 'useReducer') ? children(call, 'arguments')[0] : undefined;
}

function intoState(call: Path): Sink {
  return (tracer, state, context) => flowToHookState(tracer, call, state, context);
}
