import type { Component, Wrapper } from '../components/types.js';
import { callIn, describeWrapper, headOf } from '../components/wrappers.js';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf } from '../modules/imports.js';
import { isReactCall } from '../modules/packages.js';
import { isActionTable } from '../origins/props.js';
import { roleOf } from '../origins/roles.js';
import { originsOf, Search, type Origin } from '../origins/search.js';
import { layersOf, renderingsBy } from '../origins/wrappers.js';
import * as nodes from '../syntax/nodes.js';
import { children, unwrap } from '../syntax/nodes.js';
import { labelOf } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import { namesProp } from './library/paths.js';
import { enterCore } from './props.js';
import { discard, type Tracer } from './tracer.js';
import type { Context, Shape, Sink } from './types.js';

/** Props go through one of a component's wrappers, whose options and own code may read them. */
export function enterWrapper(
  tracer: Tracer,
  component: Component,
  wrapper: Wrapper,
  props: Shape,
  context: Context,
): void {
  const { kind, call, options } = wrapper;
  if (!tracer.firstTime(call, props, context, 'wrapper')) return;
  const leaves: Sink = (at, _shape, where) =>
    at.escape(call, where, 'package', labelOf(headOf(call)).split('.').at(-1)!);
  /** The wrapper calls an option with the props. */
  const give = (path: Path | undefined, position: number, next: Sink): void => {
    if (!path || !tracer.firstTime(path, props, context, `given ${position}`)) return;
    for (const origin of originsOf(tracer.index, path, context.frame)) {
      if (origin.kind === 'node' && origin.path.isFunction()) {
        invoke(tracer, { path, frame: context.frame }, position, props, context, call, next, {
          origins: [origin],
        });
        // `connect` takes a function that returns a function for a factory.
        if (kind !== 'connect') continue;
        for (const result of nodes.returnsOf(origin.path)) {
          const makesFunction = originsOf(tracer.index, result, origin.frame).some(
            (each) => (each.kind === 'node' && each.path.isFunction()) || isSelector(each),
          );
          if (makesFunction) give(result, position, next);
        }
      } else if (origin.kind === 'package' && isSelector(origin)) {
        // Each input gets the props, and what it returns goes to code that is not followed.
        const inputs = origin.args.flatMap(({ path: input }) => partsIn(input));
        const hasCombiner = origin.args.length > 1;
        for (const input of hasCombiner ? inputs.slice(0, -1) : inputs)
          give(input, position, leaves);
      } else if (origin.kind !== 'node' && kind !== 'unknown') {
        const role = roleOf(origin, 'function');
        // A deep comparison would miss a change to a key that is not selected.
        const isShallow = role?.does === 'compare' && role.depth !== 'deep';
        if (!isShallow) tracer.escape(path, context, 'unknown', labelOf(path));
      }
    }
  };
  const intoCore: Sink = (at, shape, where) => enterCore(at, component.core, shape, where);
  if (kind === 'adapter' || kind === 'forwardRef' || kind === 'observer') return;
  if (kind === 'memo') return [0, 1].forEach((position) => give(options[0], position, discard));
  if (kind === 'connect') {
    const [mapState, mapDispatch, merge, settings] = options;
    give(mapState, 1, intoCore);
    if (mapDispatch && !isActionTable(new Search(tracer.index), mapDispatch))
      give(mapDispatch, 1, intoCore);
    give(merge, 2, intoCore);
    for (const comparison of settings ? partsIn(settings) : [])
      for (const position of [0, 1, 2, 3]) give(comparison, position, discard);
    return;
  }

  const enterNested = (nested: Wrapper): void =>
    enterWrapper(tracer, component, nested, props, context);
  /** False if the expression is no wrapper of the project's making. */
  const enterOwn = (expression: Path): boolean =>
    originsOf(tracer.index, expression, null)
      .map((origin) => {
        // A wrapper that another file has configured, such as an exported `connect(mapState)`.
        if (origin.kind === 'package') origin.args.forEach(({ path }) => visit(path));
        if (origin.kind !== 'node' || !origin.path.isFunction()) return false;
        const applied = wrappersAppliedBy(tracer.index.graph, origin.path);
        if (applied.some((each) => !renderingsBy(tracer.index, each)))
          leaves(tracer, props, context);
        applied.forEach(enterNested);
        return (
          enterOwnLayers(tracer, origin.path, expression, props, context) || applied.length > 0
        );
      })
      .includes(true);
  const visit = (option: Path): void => {
    const value = unwrap(option);
    if (!tracer.firstTime(value, props, context, 'option')) return;
    if (value.isObjectExpression() || value.isArrayExpression())
      return partsIn(value).forEach(visit);
    if (callIn(value))
      return enterNested(describeWrapper(tracer.index.graph, callIn(value)!, null));
    if (namesProp(value, props)) return leaves(tracer, props, context);
    // Which parameter of an option gets the props is the wrapper's business, so assume that any may.
    if (!enterOwn(value)) for (const position of [0, 1]) give(value, position, leaves);
  };
  if (layersOf(tracer.index, component).opaque.includes(wrapper)) leaves(tracer, props, context);
  enterOwn(headOf(call));
  options.forEach(visit);
}

function isSelector(origin: Origin): boolean {
  return !!roleOf(origin, 'selector');
}

/** The values in an object or an array that is written out, at any depth; any other value by itself. */
function partsIn(expression: Path): Path[] {
  const value = unwrap(expression);
  if (value.isObjectProperty()) return partsIn(nodes.part(value, 'value'));
  if (value.isSpreadElement()) return partsIn(nodes.part(value, 'argument'));
  if (!value.isObjectExpression() && !value.isArrayExpression()) return [value];
  return nodes
    .partsOf(value)
    .filter(({ node }) => node)
    .flatMap(partsIn);
}

/** The wrappers that a function puts around its argument: `(View) => connect(mapState)(View)`. */
function wrappersAppliedBy(graph: ModuleGraph, fn: Path): Wrapper[] {
  const isParameter = (path: Path): boolean => bindingOf(unwrap(path))?.kind === 'param';
  const around = (expression: Path): Wrapper[] => {
    const call = callIn(expression);
    if (!call)
      return unwrap(expression).isFunction() ? wrappersAppliedBy(graph, unwrap(expression)) : [];
    const [inner = null] = children(call, 'arguments');
    const isComponent = (path: Path): boolean =>
      unwrap(path).isClass() ||
      (unwrap(path).isIdentifier() && /^[A-Z]/.test(labelOf(path))) ||
      fileOf(path).elements.some((each) => nodes.contains(path, each));
    const nested = inner && nodes.contains(fn, call) && callIn(inner) ? around(inner) : [];
    if (!inner || (nested.length === 0 && !isComponent(inner))) return [];
    const wrapper = describeWrapper(graph, call, inner);
    return [
      {
        ...wrapper,
        options: wrapper.options.filter((each) => wrapper.kind !== 'unknown' || !isParameter(each)),
      },
      ...nested,
    ];
  };
  return nodes
    .returnsOf(fn)
    .flatMap(around)
    .filter(({ call }) => !isReactCall(graph, call, 'createElement'));
}

/** Traces the components that a higher-order component of the project's own puts around another. */
function enterOwnLayers(
  tracer: Tracer,
  fn: Path,
  site: Path,
  props: Shape,
  outer: Context,
): boolean {
  const factoryOf = (tag: Path | undefined): Path | null => {
    const binding = tag && bindingOf(tag);
    return binding?.kind === 'param' && nodes.contains(fn, binding.path)
      ? binding.scope.path
      : null;
  };
  const { elements, calls } = fileOf(fn);
  const created = calls.find(
    (call) =>
      factoryOf(children(call, 'arguments')[0]) &&
      isReactCall(tracer.index.graph, call, 'createElement'),
  );
  if (created) tracer.escape(created, outer, 'unknown');

  let found = false;
  for (const element of elements) {
    const factory = factoryOf(nodes.tagOf(element));
    if (!factory) continue;
    const layer = element
      .getAncestry()
      .findLast(
        (p) => (p.isFunction() || p.isClass()) && p.getFunctionParent()?.node === factory.node,
      );
    const frame = tracer.enter(
      {
        callee: factory.node,
        site,
        args: [null, null],
        caller: outer.frame,
        context: outer.frame,
        rivals: ['unseen'],
        result: discard,
      },
      'wrapper',
    );
    if (!layer || !frame) continue;
    found = true;
    enterCore(tracer, layer, props, { ...outer, frame, viaComponent: true });
  }
  return found;
}
