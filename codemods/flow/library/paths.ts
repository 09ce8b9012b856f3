import type { Argument } from '../../origins/frames.js';
import { originsOf } from '../../origins/search.js';
import { children, literalOf, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { constantKeys } from '../expressions.js';
import type { Tracer } from '../tracer.js';
import type { Context, Shape, Sink } from '../types.js';

/** `['author', 'name']`, for `'author.name'`. */
export function splitPath(path: string): string[] {
  return path.split(/[.[\]]+/).filter(Boolean);
}

/** The items of an array that is written out, here or in a constant; any other value by itself. */
export function itemsIn(tracer: Tracer, { path, frame }: Argument): Argument[] | null {
  const origins = originsOf(tracer.index, path, frame);
  const arrays = origins.flatMap((each) =>
    each.kind === 'node' && each.path.isArrayExpression() ? each : [],
  );
  if (arrays.length === 0) return [{ path, frame }];
  const isFixed = originsOf(tracer.index, path, frame, ['*']).every(
    ({ kind }) => kind !== 'unknown',
  );
  if (arrays.length < origins.length || (!isFixed && !unwrap(path).isArrayExpression()))
    return null;
  return arrays.flatMap((array) =>
    children(array.path, 'elements').map((item) => ({ path: item, frame: array.frame })),
  );
}

/** The paths that a string, or an array of keys, may be. Null unless they are all written out. */
export function pathsOf(
  tracer: Tracer,
  { path, frame }: Argument,
  outer: Context,
): string[][] | null {
  const context = { ...outer, frame };
  const value = unwrap(path);
  if (!value.isArrayExpression())
    return constantKeys(tracer, value, context)?.map(splitPath) ?? null;
  let paths: string[][] = [[]];
  for (const item of children(value, 'elements')) {
    const keys = constantKeys(tracer, item, context);
    if (!keys) return null;
    paths = paths.flatMap((start) => keys.map((key) => [...start, key]));
  }
  return paths;
}

export function readPath(
  tracer: Tracer,
  keys: readonly string[],
  site: Path,
  shape: Shape,
  context: Context,
  next: Sink,
): void {
  const [key, ...rest] = keys;
  if (key === undefined) return next(tracer, shape, context);
  // These functions take null in their stride.
  if (shape.kind === 'data') tracer.use({ kind: 'test', path: site, context });
  tracer.read(shape, key, { path: site, syntax: 'other', context }, (at, value, where) =>
    readPath(at, rest, site, value, where, next),
  );
}

/** Whether a string, such as `'post.title'`, is a path into the prop that holds the data. */
export function namesProp(value: Path, props: Shape): boolean {
  return props.kind === 'key' && splitPath(literalOf(value.node) ?? '')[0] === props.key;
}
