import type { Argument } from '../origins/frames.js';
import { children, keyOf, literalOf, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { arrayResult, asItems, passItems } from './arrays.js';
import { invoke } from './calls.js';
import { constantKeys } from './expressions.js';
import type { LibraryCall } from './libraries.js';
import { each, testing, type ArrayOperation } from './operations.js';
import { askForKey } from './presence.js';
import type { Tracer } from './tracer.js';
import { itemsOf, keyed, withRivals, type Context, type Shape, type Sink } from './types.js';

function table(groups: Record<string, ArrayOperation>): Map<string, ArrayOperation> {
  const entries = Object.entries(groups);
  return new Map(
    entries.flatMap(([names, operation]) => names.split(' ').map((name) => [name, operation])),
  );
}

const COLLECTIONS = table({
  map: each('mapped'),
  flatMap: each('flattened'),
  'filter reject takeWhile dropWhile': testing('items'),
  'sortBy orderBy uniqBy': each('items'),
  'find findLast': testing('item'),
  'maxBy minBy': each('item'),
  'some every any all forEach each findIndex': testing('none'),
  'sumBy meanBy countBy': each('none'),
  'groupBy partition': each('groups'),
  keyBy: each('byKey'),
  'take takeRight drop dropRight slice compact tail initial shuffle sampleSize': {
    result: 'items',
  },
  'first head last nth sample': { result: 'item' },
  chunk: { result: 'groups' },
});

/** Lodash, its `fp` build and Ramda. The last two take their data last, and curry. */
export function callLodash(
  tracer: Tracer,
  call: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  const { specifier, names, args: fixed } = call.origin;
  const match = /^(?:lodash(?:-es)?([/.]fp)?|(ramda))(?:[/.](\w+))?$/.exec(specifier);
  const name = match?.[3] ?? names[0];
  if (!match || name === undefined || names.length > 1) return false;
  const { site, next } = call;
  const dataLast = Boolean(match[1] ?? match[2]);

  if (/^(flow|pipe|flowRight|compose)$/.test(name) && fixed.length > 0) {
    const steps = /^(flow|pipe)$/.test(name) ? fixed : fixed.toReversed();
    const rest = steps
      .slice(1)
      .reduceRight<Sink>(
        (after, step) => (at, value, where) => invoke(at, step, 0, value, where, site, after),
        next,
      );
    invoke(tracer, steps[0]!, call.position, shape, context, site, rest, { args: call.given });
    return true;
  }
  if (/^(curry|negate|complement|memoize|once|debounce|throttle)$/.test(name) && fixed[0]) {
    const args = name === 'curry' ? [...fixed.slice(1), ...call.given] : call.given;
    const position = args.length - call.given.length + call.position;
    const result = /^(negate|complement)$/.test(name)
      ? arrayResult(testing('none'), null, site, next)
      : next;
    invoke(tracer, fixed[0], position, shape, context, site, result, { args });
    return true;
  }
  const args = [...fixed, ...call.given];
  const position = fixed.length + call.position;
  if (name === 'zip') {
    const list = asItems(tracer, site, shape, context);
    if (list) next(tracer, itemsOf(keyed(String(position), list.shape.inner)), list.context);
    return true;
  }
  if (/^(isEqual|eq|equals)$/.test(name) && args.length === 2 && args[1 - position]) {
    tracer.use({ kind: 'compare', other: args[1 - position]!.path, path: site, context });
    return name === 'eq' || shape.kind === 'data';
  }
  if (position !== (dataLast ? args.length - 1 : 0)) return false;
  const options = dataLast ? args.slice(0, -1) : args.slice(1);
  const collection = COLLECTIONS.get(name);
  if (collection) return callOnCollection(tracer, collection, options[0], call, shape, context);
  return callOnValue(tracer, name, options, call, shape, context);
}

function callOnValue(
  tracer: Tracer,
  name: string,
  options: readonly (Argument | null)[],
  { site, next }: LibraryCall,
  shape: Shape,
  context: Context,
): boolean {
  if (/^(isNil|isNull|isUndefined)$/.test(name)) {
    if (shape.kind === 'data')
      tracer.use({ kind: name === 'isNil' ? 'test' : 'absence', path: site, context });
    return true;
  }
  if (name === 'has') return askForKey(tracer, options[0], site, shape, context);
  if (name === 'isEmpty' || name === 'size') {
    if (shape.kind !== 'data') return true;
    if (name === 'size') tracer.usage.listLike = true;
    else tracer.use({ kind: 'emptiness', path: site, context });
    return name === 'isEmpty';
  }
  if (/^(get|getOr|prop|path|property)$/.test(name)) {
    const selector = name === 'getOr' ? options[1] : options[0];
    if (!selector) return false;
    const paths = pathsOf(tracer, selector, context, 'one');
    const mixed = options.length > 1 ? withRivals(context, ['unseen']) : context;
    for (const keys of paths ?? []) readPath(tracer, keys, site, shape, mixed, next);
    return paths !== null || (shape.kind === 'items' && (next(tracer, shape.inner, mixed), true));
  }
  if (name === 'pick') {
    const paths = options.map((option) => option && pathsOf(tracer, option, context, 'many'));
    if (paths.some((each) => !each || each.some((keys) => keys.length > 1))) return false;
    for (const [key] of paths.flatMap((each) => each!)) {
      readPath(tracer, [key!], site, shape, context, (at, value, where) =>
        next(at, keyed(key!, value), where),
      );
    }
    return true;
  }
  if (name === 'omit' && shape.kind === 'key') {
    const omitted = options.flatMap(
      (option) => (option && pathsOf(tracer, option, context, 'many')) ?? [],
    );
    if (!omitted.some((keys) => keys.join('.') === shape.key)) next(tracer, shape, context);
    return true;
  }
  if (name === 'values' && shape.kind === 'key') {
    next(tracer, itemsOf(shape.inner), withRivals(context, ['unseen']));
    return true;
  }
  return false;
}

function callOnCollection(
  tracer: Tracer,
  operation: ArrayOperation,
  iteratee: Argument | null | undefined,
  { site, next }: LibraryCall,
  shape: Shape,
  outer: Context,
): boolean {
  const list = asItems(tracer, site, shape, outer);
  if (!list) return true;
  const { context } = list;
  const item = list.shape.inner;
  passItems(tracer, operation, item, context, next);
  if (!operation.items) return true;
  if (!iteratee) return false;
  const result = arrayResult(operation, iteratee, site, next);
  const shorthand = unwrap(iteratee.path);
  if (shorthand.isObjectExpression()) {
    const keys = children(shorthand, 'properties').map(({ node }) => keyOf(node));
    const compared = arrayResult(each('none'), null, site, next);
    for (const key of keys)
      if (key !== null) readPath(tracer, [key], site, item, context, compared);
    return !keys.includes(null);
  }
  if (shorthand.isArrayExpression() && operation.tests) return false;
  const iteratees = shorthand.isArrayExpression() ? children(shorthand, 'elements') : [shorthand];
  for (const path of iteratees) {
    const key = literalOf(path.node);
    if (key !== null) readPath(tracer, key.split('.'), site, item, context, result);
    else invoke(tracer, { path, frame: iteratee.frame }, 0, item, context, site, result);
  }
  return true;
}

/** An array is `one` path of keys to `get`, and `many` paths to `pick`. */
function pathsOf(
  tracer: Tracer,
  selector: Argument,
  outer: Context,
  arrays: 'one' | 'many',
): string[][] | null {
  const context = { ...outer, frame: selector.frame };
  const value = unwrap(selector.path);
  const split = (path: string): string[] => path.split(/[.[\]]+/).filter(Boolean);
  if (!value.isArrayExpression()) return constantKeys(tracer, value, context)?.map(split) ?? null;
  const keys = children(value, 'elements').map(({ node }) => literalOf(node));
  if (!keys.every((key) => key !== null)) return null;
  return arrays === 'one' ? [keys] : keys.map(split);
}

function readPath(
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
