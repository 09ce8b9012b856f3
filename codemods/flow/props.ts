import { functionOfMember, membersOf } from '../components/classes.js';
import type { Component, Wrapper } from '../components/types.js';
import { describeWrapper, headOf } from '../components/wrappers.js';
import { bindingOf } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, unwrap } from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import { usesArgumentsObject } from './functions.js';
import { originsOf } from './origins.js';
import { annotate, bindPattern } from './patterns.js';
import { discard, type Tracer } from './tracer.js';
import { keyed, withRivals, type Context, type Shape, type Sink } from './types.js';

/** The methods that React calls with props first and state second. */
const LIFECYCLE =
  /^(UNSAFE_)?(constructor|componentDidUpdate|shouldComponentUpdate|componentWillReceiveProps|componentWillUpdate|getSnapshotBeforeUpdate|getDerivedStateFromProps)$/;

/** Props of this shape go to a component as its callers see it, wrappers and all. */
export function enterComponent(
  tracer: Tracer,
  component: Component,
  props: Shape,
  context: Context,
): void {
  for (const wrapper of component.wrappers)
    enterWrapper(tracer, component, wrapper, props, context);
  enterCore(tracer, component.core, props, context);
}

/** Props of this shape go to a function or class. */
export function enterCore(tracer: Tracer, core: Path, props: Shape, context: Context): void {
  if (core.isClass()) return flowToInstance(tracer, core, 'props', props, context);
  if (usesArgumentsObject(core)) return tracer.escape(core, context, 'unknown');
  const param = children(core, 'params')[tracer.index.propsPosition(core)];
  if (param) bindPattern(tracer, param, props, context);
}

export function flowToState(tracer: Tracer, owner: Path, state: Shape, context: Context): void {
  const type = child(owner, 'superTypeParameters');
  if (type && children(type, 'params')[1]) annotate(tracer, type, 'params.1', state, context);
  flowToInstance(tracer, owner, 'state', state, withRivals(context, ['unseen']));
}

function flowToInstance(
  tracer: Tracer,
  owner: Path,
  member: 'props' | 'state',
  shape: Shape,
  context: Context,
): void {
  if (!tracer.firstTime(owner, shape, context, member)) return;
  const { classes } = tracer.index;
  for (const self of classes.thisOf(owner)) tracer.flow(self, keyed(member, shape), context);

  const intoState: Sink = (at, state, where) => flowToState(at, owner, state, where);
  for (const method of classes.lineageOf(owner).flatMap(membersOf)) {
    const name = keyOf(method.node) ?? '';
    const fn = LIFECYCLE.test(name) ? functionOfMember(method) : null;
    const position = member === 'props' ? 0 : 1;
    const param = fn && children(fn, 'params')[position];
    if (!param || (name === 'constructor' && member === 'state')) continue;
    if (name !== 'getDerivedStateFromProps') bindPattern(tracer, param, shape, context);
    else
      invoke(tracer, { path: fn, frame: context.frame }, position, shape, context, fn, intoState);
  }
  for (const setState of classes.usesOfMember(owner, 'setState')) {
    const call = nodes.callOf(setState);
    const path = call && children(call, 'arguments')[0];
    if (!path) continue;
    const updater = { path, frame: context.frame };
    invoke(tracer, updater, member === 'state' ? 0 : 1, shape, context, call, intoState, {
      optional: true,
    });
  }
}

function enterWrapper(
  tracer: Tracer,
  component: Component,
  wrapper: Wrapper,
  props: Shape,
  context: Context,
): void {
  const { kind, call, options } = wrapper;
  const give = (path: Path | undefined, position: number, next: Sink, optional = false): void => {
    if (path)
      invoke(tracer, { path, frame: context.frame }, position, props, context, call, next, {
        optional,
      });
  };
  const intoCore: Sink = (at, shape, where) => enterCore(at, component.core, shape, where);
  if (kind === 'adapter' || kind === 'forwardRef' || kind === 'observer') return;
  if (kind === 'memo')
    return [0, 1].forEach((position) => give(options[0], position, discard, true));
  if (kind === 'connect') {
    give(options[0], 1, intoCore, true);
    give(options[1], 1, intoCore, true);
    return give(options[2], 2, intoCore, true);
  }
  enterProjectWrapper(tracer, headOf(call), props, context);
  const leaves: Sink = (at, _shape, where) =>
    at.escape(call, where, 'package', nodes.calleeName(call));
  const visit = (option: Path): void => {
    const value = unwrap(child(option, 'value') ?? option);
    if (value.isObjectExpression()) return children(value, 'properties').forEach(visit);
    if (nodes.isCall(value))
      return enterWrapper(tracer, component, describeWrapper(value, null), props, context);
    if (props.kind === 'key' && nodes.literalOf(value.node)?.split('.')[0] === props.key) {
      return leaves(tracer, props, context);
    }
    // Which parameter of an option gets the props is the wrapper's business, so assume that any may.
    if (!enterProjectWrapper(tracer, value, props, context)) {
      for (const position of [0, 1]) give(value, position, leaves, true);
    }
  };
  options.forEach(visit);
}

/** Traces the components that a higher-order component of the project's own puts around another. */
function enterProjectWrapper(tracer: Tracer, head: Path, props: Shape, outer: Context): boolean {
  let found = false;
  for (const origin of originsOf(tracer.index, head, null)) {
    if (origin.kind !== 'node' || !origin.path.isFunction()) continue;
    for (const element of fileOf(origin.path).elements) {
      const binding = bindingOf(nodes.tagOf(element));
      if (binding?.kind !== 'param' || !nodes.contains(origin.path, binding.path)) continue;
      const factory = binding.scope.path;
      const layers = element
        .getAncestry()
        .filter(
          (p) =>
            (p.isFunction() || p.isClass()) &&
            p.parentPath.getFunctionParent()?.node === factory.node,
        );
      const frame = tracer.enter(
        {
          callee: factory.node,
          site: head,
          args: [null, null],
          caller: outer.frame,
          context: outer.frame,
          rivals: ['unseen'],
          result: discard,
        },
        'wrapper',
      );
      for (const layer of frame ? layers.slice(-1) : []) {
        found = true;
        enterCore(tracer, layer, props, { ...outer, frame, viaComponent: true });
      }
    }
  }
  return found;
}
