import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf } from '../modules/imports.js';
import { keyTakenBy } from '../modules/values.js';
import { frameOf, type Argument, type Frame } from '../origins/frames.js';
import { isDependencyList, referencesOfFunction } from '../origins/functions.js';
import { originsOf, Search, type Origin } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, unwrap } from '../syntax/nodes.js';
import { accessOf, labelOf, pathsIn } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import { rivalArguments, usesArgumentsObject } from './arguments.js';
import { asItems, callbackOfArray } from './arrays.js';
import { passToRoute, passToSlice } from './channels.js';
import { passToSetter } from './hook-state.js';
import { callLibrary, causeOfEscape } from './library/call.js';
import { annotateMap, isNewMap, mapOf } from './maps.js';
import { annotate, bindPattern, store } from './patterns.js';
import { flowToState } from './props.js';
import { checkRefs } from './refs.js';
import { annotateCallback, annotateSignatures, annotateTypeArguments } from './signatures.js';
import { into, type Tracer } from './tracer.js';
import {
  isEntered,
  itemsOf,
  keyed,
  withRivals,
  type Context,
  type Shape,
  type Sink,
} from './types.js';

export interface Invocation {
  /** The arguments, when they are expressions of the source. */
  readonly args?: readonly (Argument | null)[];
  /** The callee is free to ignore this argument, as callbacks do their third. */
  readonly optional?: boolean;
  /** What the callee may be, where no expression stands for it. */
  readonly origins?: readonly Origin[];
  /** Further types that say what the callee takes. */
  readonly types?: readonly Path[];
  /** What the callee writes into its first parameter is its result too, as in a reducer with Immer. */
  readonly hasDraft?: boolean;
}

/** The data is an argument of a call. */
export function passArgument(tracer: Tracer, argument: Path, shape: Shape, context: Context): void {
  const call = argument.parentPath!;
  const callee = unwrap(child(call, 'callee')!);
  const position = argument.key as number;
  const paths = children(call, 'arguments');
  if (callee.isSuper()) return;
  annotateTypeArguments(tracer, call, shape, context);
  if (nodes.isMember(callee) && passToMethod(tracer, callee, call, argument, shape, context))
    return;
  if (paths.slice(0, position + 1).some((path) => path.isSpreadElement())) {
    return tracer.escape(argument, context, 'unknown', labelOf(callee));
  }
  const args = paths.map((path) => ({ path, frame: context.frame }));
  const target = { path: callee, frame: context.frame };
  invoke(tracer, target, position, shape, context, call, into(call), { args });
}

/** Methods that arrays, functions and class components have. False for any other. */
function passToMethod(
  tracer: Tracer,
  callee: Path,
  call: Path,
  argument: Path,
  shape: Shape,
  context: Context,
): boolean {
  const name = keyOf(callee.node);
  const object = unwrap(child(callee, 'object')!);
  const position = argument.key as number;
  const owner = object.isThisExpression() ? nodes.classOfThis(object) : null;
  if (name === 'setState' && owner) {
    if (position === 0)
      flowToState(tracer, owner, shape.kind === 'returns' ? shape.inner : shape, context);
    return true;
  }
  if ((name === 'bind' || name === 'call') && keyOf(object.node) !== 'hasOwnProperty') {
    // `this` goes to a method that is traced in its own right.
    if (position === 0) return unwrap(argument).isThisExpression() && isMethod(object);
    const target = { path: object, frame: context.frame };
    const next: Sink =
      name === 'call'
        ? into(call)
        : (at, inner, where) => at.flow(call, { kind: 'returns', inner }, where);
    invoke(tracer, target, position - 1, shape, context, call, next);
    return true;
  }
  const declarator = bindingOf(object)?.path;
  const creation = declarator && child(declarator, 'init');
  if (name === 'set' && position === 1 && creation && isNewMap(creation)) {
    annotateMap(tracer, creation, shape, context);
    store(tracer, object, mapOf(shape), context);
    return true;
  }
  const isModule = originsOf(tracer.index, callee, context.frame).some(
    (origin) => origin.kind === 'node' || (origin.kind === 'package' && origin.calls.length === 0),
  );
  // `history.push(…)` and `_.map(…)` are not arrays.
  if (name === null || isModule) return false;
  if (shape.kind === 'returns' && position === 0) {
    return callbackOfArray(tracer, name, call, shape.inner, context);
  }
  if ((name === 'reduce' || name === 'reduceRight') && position === 1) {
    return callbackOfArray(tracer, name, call, shape, context);
  }
  if (name === 'concat') {
    tracer.usage.flattened ||= shape.kind === 'data';
    const isList = shape.kind === 'items' || (shape.kind === 'key' && shape.siblings);
    const list = isList ? asItems(tracer, argument, shape, context) : null;
    const others = [object, ...children(call, 'arguments')].map((path) => unwrap(path).node);
    tracer.flow(
      call,
      itemsOf(list?.shape.inner ?? shape),
      withRivals(list?.context ?? context, others),
    );
    return true;
  }
  const isFromPackage = originsOf(tracer.index, object, context.frame).some(
    ({ kind }) => kind === 'package',
  );
  if ((name !== 'push' && name !== 'unshift') || isFromPackage) return false;
  store(tracer, object, itemsOf(shape), context);
  return true;
}

/** Calls whatever `callee` may be, with the data at `position`. `next` gets what it returns of it. */
export function invoke(
  tracer: Tracer,
  callee: Argument,
  position: number,
  shape: Shape,
  context: Context,
  site: Path,
  next: Sink,
  invocation: Invocation = {},
): void {
  const given = invocation.args ?? Array<null>(position + 1).fill(null);
  const place = given[position]?.path ?? callee.path;
  const name = nodes.isCall(unwrap(callee.path)) ? null : labelOf(callee.path);
  const search = new Search(tracer.index);
  const origins = invocation.origins ?? search.value(callee.path, [], callee.frame);
  if (!invocation.optional)
    for (const prop of search.props) annotateCallback(tracer, prop, position, shape, context);
  for (const origin of origins) {
    if (origin.kind === 'node' && origin.path.isFunction()) {
      const args = [...origin.args, ...given];
      const inside = contextInside(tracer.index.graph, origin, callee, context);
      const result: Sink = origin.dispatched
        ? (at, _shape, where) => at.escape(place, where, 'dispatched', name)
        : next;
      enterFunction(
        tracer,
        origin,
        args,
        origin.args.length + position,
        shape,
        inside,
        site,
        result,
        { ...invocation, types: [...search.types, ...(invocation.types ?? [])] },
      );
    } else if (invocation.optional) {
      continue;
    } else if (origin.kind === 'setter') {
      passToSetter(
        tracer,
        origin.call,
        shape,
        origin.foreign ? { ...context, left: true } : context,
      );
    } else if (origin.kind !== 'package') {
      const isCallback = search.props.length > 0;
      tracer.escape(place, isCallback ? { ...context, left: true } : context, 'unknown', name);
    } else {
      const call = { origin, given, position, site, next };
      if (callLibrary(tracer, call, shape, context)) continue;
      tracer.escape(place, context, causeOfEscape(call), name);
      passToRoute(tracer, origin, keyed(String(position), shape), context);
      passToSlice(tracer, call, shape, context);
    }
  }
}

/** A component that calls a function prop in one place only hands the data back to the code that rendered it. */
function contextInside(
  graph: ModuleGraph,
  origin: Extract<Origin, { kind: 'node' }>,
  callee: Argument,
  context: Context,
): Context {
  const rendering = renderingOf(callee.frame);
  if (!context.viaComponent || !rendering || renderingOf(contextOf(origin, context)))
    return context;
  const path = unwrap(callee.path);
  const binding = bindingOf(path);
  const rendered = path.find(({ node }) => node === rendering.callee) ?? fileOf(path).program;
  const key = binding ? keyTakenBy(binding) : keyOf(path.node);
  const takers = pathsIn(
    rendered,
    (node) => key !== null && ('object' in node || 'shorthand' in node) && keyOf(node) === key,
  );
  const uses = binding?.referencePaths.filter((use) => !isDependencyList(graph, use.parentPath!));
  const isOnlyUse = uses ? uses.length === 1 && takers.length <= 1 : takers.length === 1;
  return isOnlyUse ? { ...context, viaComponent: false } : context;
}

/** `this.save`, `super.save` or `Base.prototype.save`. */
function isMethod(expression: Path): boolean {
  const { base, keys } = accessOf(expression);
  return (
    (keys.length > 0 && (base.isThisExpression() || base.isSuper())) || keys.includes('prototype')
  );
}

function renderingOf(frame: Frame | null): Frame | null {
  while (frame && !frame.renders) frame = frame.context;
  return frame;
}

function enterFunction(
  tracer: Tracer,
  origin: Extract<Origin, { kind: 'node' }>,
  args: readonly (Argument | null)[],
  position: number,
  shape: Shape,
  outer: Context,
  site: Path,
  result: Sink,
  { types: holders = [], hasDraft = false }: Invocation,
): void {
  const fn = origin.path;
  if (usesArgumentsObject(fn)) return tracer.escape(site, outer, 'unknown');
  tracer.usage.foreign ||= origin.foreign;
  const params = children(fn, 'params').filter((param) => !param.isIdentifier({ name: 'this' }));
  const rest = params.at(-1)?.isRestElement() && position >= params.length - 1;
  const param = rest ? params.at(-1) : params[position];
  if (!param) return;
  const rivals = origin.foreign
    ? ['unseen' as const]
    : rivalArguments(tracer.index, fn, position, site);
  const frame = tracer.enter(
    {
      callee: fn.node,
      site,
      args,
      caller: outer.frame,
      context: contextOf(origin, outer),
      rivals,
      result,
      hasDraft,
    },
    position,
  );
  if (!frame) return tracer.escape(site, outer, 'limit');
  const context = {
    ...outer,
    frame,
    foreign: outer.foreign || origin.foreign,
    left: outer.left || origin.foreign,
  };
  annotateSignatures(tracer, param, holders, shape, context);
  if (!rest) return bindPattern(tracer, param, shape, context);
  const tuple = keyed(String(position - params.length + 1), shape);
  annotate(tracer, param, 'typeAnnotation', tuple, context);
  bindPattern(tracer, child(param, 'argument')!, tuple, context);
}

/** A top-level function sees no frame, but the rivals of the frames that called it still reach it. */
function contextOf(origin: Extract<Origin, { kind: 'node' }>, caller: Context): Context['frame'] {
  const isTopLevel = origin.path.getFunctionParent() === null && !nodes.classOfThis(origin.path);
  return isTopLevel ? caller.frame : origin.frame;
}

/** A function returns the data. */
export function returnFrom(
  tracer: Tracer,
  fn: Path,
  value: Path,
  shape: Shape,
  outer: Context,
): void {
  const others = nodes.returnsOf(fn).filter(({ node }) => node !== value.node);
  const context = withRivals(
    outer,
    others.map((other) => unwrap(other).node),
  );
  const isRender =
    tracer.index.componentAt(fn.node) || (fn.isClassMethod() && keyOf(fn.node) === 'render');
  const frame = frameOf(context.frame, fn.node);
  if (isRender && (!frame || frame.renders)) {
    return tracer.use({ kind: 'text', path: value, context });
  }
  annotate(tracer, fn, 'returnType', shape, context);
  if ((fn.node as { generator?: boolean }).generator)
    return tracer.escape(value, context, 'unknown');
  if (frame) {
    const result = isEntered(frame) ? frame.result : into(frame.site);
    return result(tracer, shape, { ...context, frame: frame.caller });
  }

  // The function captured the data, so it returns it to whoever calls it.
  const references = referencesOfFunction(tracer.index, fn);
  const member = fn.parentPath!.isClassProperty() ? fn.parentPath : fn;
  if (member.parent.type === 'ClassBody')
    checkRefs(tracer, member.parentPath!.parentPath!, keyOf(member.node) ?? '', context);
  const isGetter = fn.isClassMethod({ kind: 'get' });
  const carried: Shape = isGetter ? shape : { kind: 'returns', inner: shape };
  if (references) for (const reference of references) tracer.flow(reference, carried, context);
  else if (fn.isExpression()) tracer.flow(fn, carried, context);
  else tracer.escape(value, context, 'unknown');
}
