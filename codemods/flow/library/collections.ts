import type { ListResult } from '../../libraries/roles/functions.js';
import type { Argument } from '../../origins/frames.js';
import { originsOf } from '../../origins/search.js';
import { child, children, keyOf, literalOf, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { arrayResult, asItems, passItems } from '../arrays.js';
import { invoke } from '../calls.js';
import { each, testing } from '../operations.js';
import { discard, type Tracer } from '../tracer.js';
import type { Context, Shape, Sink } from '../types.js';
import { itemsIn, pathsOf, readPath, splitPath } from './paths.js';
import { argumentsMeaning, meaningAt, type LibraryCall } from './types.js';

/** A function over a list, such as `sortBy(posts, 'rank', 'title')`. */
export function iterate(
  tracer: Tracer,
  gives: ListResult,
  call: LibraryCall,
  shape: Shape,
  outer: Context,
): boolean {
  const { role, site, next } = call;
  const operation = role.takes.includes('predicate') ? testing(gives) : each(gives);
  if (gives === 'reduced') return reduce(tracer, call, shape, outer);
  const result = arrayResult(operation, null, site, next);
  if (meaningAt(role, call.position) !== 'data') {
    if (shape.kind !== 'returns') return false;
    result(tracer, shape.inner, outer);
    return true;
  }
  const list = asItems(tracer, site, shape, outer);
  if (!list) return true;
  const { context } = list;
  const item = list.shape.inner;
  passItems(tracer, operation, item, context, next);

  const apply = (iteratee: Argument | null): boolean => {
    if (!iteratee) return false;
    const paths = pathsOf(tracer, iteratee, context);
    for (const keys of paths ?? []) readPath(tracer, keys, site, item, context, result);
    if (paths) return true;
    const patterns = originsOf(tracer.index, iteratee.path, iteratee.frame).flatMap((origin) =>
      origin.kind === 'node' && origin.path.isObjectExpression() ? origin.path : [],
    );
    if (patterns.length > 0)
      return (
        unwrap(iteratee.path).isObjectExpression() &&
        match(tracer, patterns[0]!, site, item, context)
      );
    invoke(tracer, iteratee, 0, item, context, site, result);
    invoke(tracer, iteratee, 2, list.shape, context, site, discard, { optional: true });
    return true;
  };
  const test = (predicate: Argument | null): boolean => {
    const pair = predicate && unwrap(predicate.path);
    if (!pair?.isArrayExpression()) return apply(predicate);
    // `['author.name', 'Ann']`
    const [key, value] = children(pair, 'elements');
    const path = literalOf(key?.node);
    if (path === null || !value) return false;
    readPath(tracer, splitPath(path), site, item, context, comparedWith(value, site));
    return true;
  };
  const applyEach = (group: Argument | null): boolean =>
    !!group && !!itemsIn(tracer, group)?.every(apply);

  const singles = argumentsMeaning(call, 'callback', 'iteratee', 'predicate');
  const groups = argumentsMeaning(call, 'iteratees');
  const wantsFunction = [...role.takes, role.rest].some(
    (each) => each && each !== 'data' && each !== 'plain',
  );
  // With no function, each item stands for itself.
  if (wantsFunction && singles.length + groups.length === 0) result(tracer, item, context);
  return singles.every(test) && groups.every(applyEach);
}

function reduce(tracer: Tracer, call: LibraryCall, shape: Shape, context: Context): boolean {
  const [callback] = argumentsMeaning(call, 'callback');
  const [start] = argumentsMeaning(call, 'fallback');
  if (!callback || !start || meaningAt(call.role, call.position) !== 'data') return false;
  const list = asItems(tracer, call.site, shape, context);
  const result = arrayResult(each('reduced'), callback, call.site, call.next, start.path);
  if (!list) return true;
  invoke(tracer, callback, 1, list.shape.inner, list.context, call.site, result);
  invoke(tracer, callback, 3, list.shape, list.context, call.site, result, { optional: true });
  return true;
}

/** `{ author: { name: 'Ann' } }`: the values that an item must have. */
function match(tracer: Tracer, pattern: Path, site: Path, shape: Shape, context: Context): boolean {
  return children(pattern, 'properties').every((property) => {
    const key = keyOf(property.node);
    const value = child(property, 'value');
    if (key === null || !value) return false;
    readPath(tracer, [key], site, shape, context, comparedWith(value, site));
    return true;
  });
}

function comparedWith(expected: Path, site: Path): Sink {
  const other = unwrap(expected);
  return (tracer, shape, context) => {
    const isUnderstood = other.isObjectExpression()
      ? match(tracer, other, site, shape, context)
      : shape.kind === 'data';
    if (!isUnderstood) tracer.escape(site, context, 'enumerated');
    else if (other.isNullLiteral()) tracer.use({ kind: 'absence', path: site, context });
    else if (!other.isObjectExpression())
      tracer.use({ kind: 'compare', other, path: site, context });
  };
}
