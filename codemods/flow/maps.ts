import type * as t from '@babel/types';
import { bindingOf } from '../modules/imports.js';
import { child, children, part } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import { annotate } from './patterns.js';
import { discard, type Tracer } from './tracer.js';
import { itemsOf, keyed, type Context, type Shape } from './types.js';

/** Stands for the values of a `Map`. No property that the code reads can have this key. */
const VALUES = '[[values]]';

export function mapOf(inner: Shape): Shape {
  return keyed(VALUES, inner);
}

export function isMap(
  shape: Shape,
): shape is Extract<Shape, { kind: 'key' }> & { key: typeof VALUES } {
  return shape.kind === 'key' && shape.key === VALUES;
}

export function isNewMap(path: Path): path is Path<t.NewExpression> {
  const callee = path.isNewExpression() ? part(path, 'callee') : null;
  return !!callee?.isIdentifier({ name: 'Map' }) && !bindingOf(callee);
}

/** Notes the `Post` of `new Map<string, Post>()`. */
export function annotateMap(tracer: Tracer, creation: Path, value: Shape, context: Context): void {
  const types = child(creation, 'typeParameters');
  if (types) annotate(tracer, types, 'params.1', value, context);
}

export function callMapMethod(
  tracer: Tracer,
  name: string,
  call: Path,
  value: Shape,
  context: Context,
): void {
  const [callback] = children(call, 'arguments');
  if (name === 'get') tracer.flow(call, value, context);
  else if (name === 'set') tracer.flow(call, mapOf(value), context);
  else if (name === 'values') tracer.flow(call, itemsOf(value), context);
  else if (name === 'entries') tracer.flow(call, itemsOf(keyed('1', value)), context);
  else if (name === 'forEach' && callback)
    invoke(tracer, { path: callback, frame: context.frame }, 0, value, context, call, discard);
  else if (!/^(has|keys|delete|clear)$/.test(name)) tracer.escape(call, context, 'unknown');
}
