import type { ValueAction } from '../../libraries/roles/functions.js';
import { unwrap } from '../../syntax/nodes.js';
import { invoke } from '../calls.js';
import { afterHandBack, hasLegacyForm } from '../exits.js';
import { askForKey } from '../presence.js';
import { discard, type Tracer } from '../tracer.js';
import { keyed, without, withRivals, type Context, type Shape } from '../types.js';
import { itemsIn, pathsOf, readPath } from './paths.js';
import { argumentsMeaning, meaningAt, type LibraryCall } from './types.js';

/** A function over one value, such as `get(post, 'author.name')`. */
export function callOnValue(
  tracer: Tracer,
  does: ValueAction,
  call: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const { site, next } = call;
  const note = (kind: 'test' | 'absence' | 'emptiness'): true => {
    if (shape.kind === 'data') tracer.use({ kind, path: site, context });
    return true;
  };
  const [selector] = argumentsMeaning(call, 'path');
  const hasFallback = argumentsMeaning(call, 'fallback').length > 0;
  const mixed = withRivals(context, ['unseen']);
  switch (does) {
    case 'ignore':
      return true;
    case 'keep':
      next(tracer, shape, hasFallback ? mixed : context);
      return true;
    case 'hand-back':
      if (hasLegacyForm(shape)) next(tracer, shape, afterHandBack(context));
      else tracer.escape(site, context, 'received', 'legacyRecordOf');
      return true;
    case 'copy':
      next(tracer, copyOf(shape), mixed);
      return true;
    case 'copy-natively':
      if (!context.handedBack) tracer.escape(site, context, 'received', 'structuredClone');
      next(tracer, copyOf(shape), mixed);
      return true;
    case 'test':
      return note('test');
    case 'tell-absence':
      return note('absence');
    case 'tell-emptiness':
      return note('emptiness');
    case 'count':
      tracer.usage.listLike ||= shape.kind === 'data';
      return shape.kind !== 'data';
    case 'has':
      return askForKey(tracer, selector, site, shape, context);
    case 'join-classes':
      joinClasses(tracer, call, shape, context);
      return true;
    case 'read': {
      const paths = selector ? pathsOf(tracer, selector, context) : null;
      const where = hasFallback || paths?.length !== 1 ? mixed : context;
      for (const keys of paths ?? []) {
        readPath(tracer, keys, site, shape, where, (at, value, after) => {
          if (hasFallback && value.kind === 'data')
            at.use({ kind: 'absence', path: site, context: after });
          next(at, value, after);
        });
      }
      return paths !== null;
    }
    case 'pick': {
      const keys = keysOf(tracer, call, context);
      for (const key of keys ?? [])
        readPath(tracer, [key], site, shape, context, (at, value, where) =>
          next(at, keyed(key, value), where),
        );
      return keys !== null;
    }
    case 'omit': {
      // A key that is only known when the code runs may stay.
      const keys = keysOf(tracer, call, context, 'certain') ?? [];
      if (shape.kind === 'data') next(tracer, without(shape, keys), mixed);
      else if (shape.kind !== 'key') return false;
      else if (!keys.includes(shape.key)) next(tracer, shape, context);
      return true;
    }
  }
}

/** A function that needs the legacy object. What is read of its result is still selected. */
export function followLegacy(
  tracer: Tracer,
  call: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const { role, site, next } = call;
  if (meaningAt(role, call.position) !== 'data') return false;
  if (role.does === 'identify') {
    tracer.usage.listLike ||=
      role.gives === 'items' && call.position === 0 && shape.kind === 'data';
    if (role.gives === 'items' && shape.kind === 'items') next(tracer, copyOf(shape), context);
    return true;
  }
  const [recipe] = argumentsMeaning(call, 'callback');
  if (recipe) invoke(tracer, recipe, 0, shape, { ...context, left: true }, site, discard);
  next(tracer, copyOf(shape), context);
  return true;
}

export function compare(
  tracer: Tracer,
  depth: 'identity' | 'shallow' | 'deep',
  { args, position, site }: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const other = args[1 - position];
  if (!other) return false;
  if (depth === 'identity' && shape.kind !== 'data' && shape.kind !== 'items') return true;
  // Two sets of props, say, whose records are compared by identity.
  const isHolder = depth === 'shallow' && shape.kind === 'key' && shape.inner.kind !== 'returns';
  tracer.use({
    kind: 'compare',
    other: unwrap(other.path),
    deep: depth === 'deep',
    path: site,
    context,
  });
  return depth === 'identity' || isHolder || shape.kind === 'data';
}

function copyOf(shape: Shape): Shape {
  if (shape.kind === 'items') return { ...shape, inner: copyOf(shape.inner), fresh: true };
  return shape.kind === 'data' ? without(shape, []) : shape;
}

/** The keys that `pick` or `omit` may be given; null if one is unknown, or is a longer path. */
function keysOf(
  tracer: Tracer,
  call: LibraryCall,
  context: Context,
  only?: 'certain',
): string[] | null {
  const keys: string[] = [];
  for (const group of argumentsMeaning(call, 'keys')) {
    const isWrittenHere =
      group && (unwrap(group.path).isArrayExpression() || unwrap(group.path).isLiteral());
    const items = group && (isWrittenHere || !only) ? itemsIn(tracer, group) : null;
    if (!items) return null;
    for (const item of items) {
      const paths = pathsOf(tracer, item, context);
      if (!paths || paths.some(({ length }) => length !== 1) || (only && paths.length > 1))
        return null;
      keys.push(...paths.flat());
    }
  }
  return keys;
}

/** The values of an object only count as true or false. Anything else may become a class name. */
function joinClasses(tracer: Tracer, call: LibraryCall, shape: Shape, context: Context): void {
  const { site: path } = call;
  if (shape.kind === 'data') tracer.use({ kind: 'template', path, context });
  else if (shape.kind === 'items' || (shape.kind === 'key' && shape.siblings))
    joinClasses(tracer, call, shape.inner, context);
  else if (shape.kind === 'key' && shape.inner.kind === 'data')
    tracer.use({ kind: 'test', path, context });
}
