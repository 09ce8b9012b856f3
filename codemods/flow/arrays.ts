import type { Argument } from '../origins/frames.js';
import { child, children, unwrap, type CallPath } from '../syntax/nodes.js';
import { globalNameOf, isEmptyLiteral } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import { isMap } from './maps.js';
import { each, testing, type ArrayOperation } from './operations.js';
import { annotateTypeArguments } from './signatures.js';
import { into, type Tracer } from './tracer.js';
import { itemsOf, keyed, withRivals, type Context, type Shape, type Sink } from './types.js';

type Items = Extract<Shape, { kind: 'items' }>;

const METHODS = new Map<string, ArrayOperation>(
  Object.entries({
    map: each('mapped'),
    flatMap: each('flattened'),
    filter: testing('items'),
    find: testing('item'),
    findLast: testing('item'),
    findIndex: testing('none'),
    findLastIndex: testing('none'),
    forEach: testing('none'),
    some: testing('none'),
    every: testing('none'),
    reduce: { items: [1], result: 'reduced' },
    reduceRight: { items: [1], result: 'reduced' },
    sort: { items: [0, 1], result: 'items', mutates: true },
    toSorted: { items: [0, 1], result: 'items' },
    reverse: { result: 'items', mutates: true },
    toReversed: { result: 'items' },
    slice: { result: 'items' },
    concat: { result: 'items' },
    values: { result: 'items' },
    flat: { result: 'items' },
    entries: { result: 'items' },
    at: { result: 'item' },
    pop: { result: 'item', mutates: true },
    shift: { result: 'item', mutates: true },
    splice: { result: 'items', mutates: true },
    push: { result: 'none', mutates: true },
    unshift: { result: 'none', mutates: true },
  } satisfies Record<string, ArrayOperation>),
);

export function isArrayMethod(name: string): boolean {
  return METHODS.has(name);
}

/** A value that the code iterates over. Null when the traced data itself is what is iterated. */
export function asItems(
  tracer: Tracer,
  path: Path,
  shape: Shape,
  context: Context,
): { shape: Items; context: Context } | null {
  if (shape.kind === 'items') return { shape, context };
  if (isMap(shape))
    return { shape: { kind: 'items', inner: keyed('1', shape.inner), fresh: true }, context };
  if (shape.kind === 'key' && /^(\d+|\*)$/.test(shape.key)) {
    const items = { kind: 'items', inner: shape.inner, fresh: true } as const;
    return { shape: items, context: withRivals(context, shape.siblings ?? ['unseen']) };
  }
  if (shape.kind === 'data') {
    tracer.usage.listLike = true;
    tracer.use({ kind: 'method', name: 'iterate', path, context });
  } else tracer.escape(path, context, 'enumerated');
  return null;
}

export function callArrayMethod(
  tracer: Tracer,
  member: Path,
  name: string,
  call: CallPath,
  shape: Shape,
  outer: Context,
): void {
  const list = asItems(tracer, member, shape, outer);
  if (!list) return;
  annotateTypeArguments(tracer, call, shape, outer);
  const operation = METHODS.get(name)!;
  if (operation.mutates && !list.shape.fresh) {
    return tracer.use({ kind: 'mutation', path: member, context: outer });
  }
  const args = children(call, 'arguments');
  const values = args.map((argument) => unwrap(child(argument, 'argument') ?? argument).node);
  let { context } = list;
  let { inner } = list.shape;
  if (name === 'push' || name === 'unshift') tracer.usage.rivals.push(...values);
  if (name === 'splice') tracer.usage.rivals.push(...values.slice(2));
  if (name === 'concat') context = withRivals(context, values);
  if (name === 'flat') return flatten(tracer, call, inner, context);
  if (name === 'entries') inner = keyed('1', inner);
  const callback = operation.items && args[0] ? { path: args[0], frame: context.frame } : null;
  const result = arrayResult(operation, callback, call, into(call));
  if (callback) {
    // With no initial value, a reduction starts from the first item.
    const positions = operation.result === 'reduced' && args.length < 2 ? [0, 1] : operation.items!;
    for (const position of positions)
      invoke(tracer, callback, position, inner, context, call, result);
    if (name !== 'sort' && name !== 'toSorted') {
      const position = operation.items![0]! + 2;
      invoke(tracer, callback, position, list.shape, context, call, result, { optional: true });
    }
  }
  const isFilter = operation.tests && callback && inner.kind === 'data';
  passItems(
    tracer,
    operation,
    inner,
    isFilter ? { filter: call, ...context } : context,
    into(call),
  );
}

/** `flat` opens as many of the lists around the data as its argument says. */
function flatten(tracer: Tracer, call: CallPath, item: Shape, outer: Context): void {
  const [argument] = children(call, 'arguments');
  let depth = 1;
  if (argument?.isNumericLiteral()) depth = argument.node.value;
  else if (argument && globalNameOf(argument) === 'Infinity') depth = Infinity;
  else if (argument) return tracer.escape(call, outer, 'unknown', 'flat');

  let [inner, context] = [item, outer];
  for (
    ;
    depth > 0 && (inner.kind === 'items' || (inner.kind === 'key' && inner.siblings));
    depth--
  ) {
    const list = asItems(tracer, call, inner, context)!;
    [inner, context] = [list.shape.inner, list.context];
  }
  tracer.usage.flattened ||= depth > 0 && inner.kind === 'data';
  tracer.flow(call, itemsOf(inner), context);
}

/** Hands on the items that an operation returns as they are. */
export function passItems(
  tracer: Tracer,
  { result }: ArrayOperation,
  item: Shape,
  context: Context,
  next: Sink,
): void {
  if (result === 'items') next(tracer, itemsOf(item), context);
  if (result === 'item') next(tracer, item, context);
  if (result === 'groups') next(tracer, keyed('*', itemsOf(item)), context);
  if (result === 'byKey') next(tracer, keyed('*', item), context);
}

/** What becomes of the value that an operation's callback returns. */
export function arrayResult(
  { result, tests }: ArrayOperation,
  callback: Argument | null,
  call: Path,
  next: Sink,
  start: Path | undefined = children(call, 'arguments')[1],
): Sink {
  switch (result) {
    case 'mappedByKey':
      return (tracer, shape, context) => next(tracer, keyed('*', shape), context);
    case 'mapped':
      return (tracer, shape, context) => {
        annotateTypeArguments(tracer, call, shape, context);
        next(tracer, itemsOf(shape), context);
      };
    case 'flattened':
      return (tracer, shape, context) => {
        tracer.usage.flattened ||= shape.kind === 'data';
        const isList = shape.kind === 'items' || (shape.kind === 'key' && shape.siblings);
        const list = isList ? asItems(tracer, call, shape, context) : null;
        next(tracer, itemsOf(list?.shape.inner ?? shape), list?.context ?? context);
      };
    case 'reduced': {
      const isEmpty = !start || isEmptyLiteral(start);
      const reduced: Sink = (tracer, shape, outer) => {
        const context = isEmpty ? outer : withRivals(outer, [unwrap(start).node]);
        if (start) tracer.flow(unwrap(start), shape, context);
        next(tracer, shape, context);
        if (callback) invoke(tracer, callback, 0, shape, context, call, reduced);
      };
      return reduced;
    }
    default:
      return (tracer, shape, context) => {
        if (shape.kind === 'data')
          tracer.use({ kind: tests ? 'test' : 'operand', path: call, context });
      };
  }
}

/** A function that returns the data is the callback of an array method. False when it is not. */
export function callbackOfArray(
  tracer: Tracer,
  name: string,
  call: Path,
  returned: Shape,
  context: Context,
): boolean {
  const operation = METHODS.get(name);
  if (!operation?.items) return false;
  annotateTypeArguments(tracer, call, returned, context);
  const [path] = children(call, 'arguments');
  const sink = arrayResult(operation, { path: path!, frame: context.frame }, call, into(call));
  sink(tracer, returned, context);
  return true;
}
