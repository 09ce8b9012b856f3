import { lifecycleOf } from '../components/classes.js';
import type { Component } from '../components/types.js';
import * as nodes from '../syntax/nodes.js';
import { child, children } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { usesArgumentsObject } from './arguments.js';
import { invoke } from './calls.js';
import { annotate, bindPattern } from './patterns.js';
import { checkRefs } from './refs.js';
import type { Tracer } from './tracer.js';
import { keyed, withRivals, type Context, type Shape, type Sink } from './types.js';
import { enterWrapper } from './wrappers.js';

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
  if (type && children(type, 'params')[1])
    annotate(tracer, type, 'params.1', state, context, (at, shape, where) =>
      flowToState(at, owner, shape, where),
    );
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
  checkRefs(tracer, owner, member, context);
  for (const self of classes.thisOf(owner)) tracer.flow(self, keyed(member, shape), context);

  const intoState: Sink = (at, state, where) => flowToState(at, owner, state, where);
  for (const { name, fn } of classes.lineageOf(owner).flatMap(lifecycleOf)) {
    const position = member === 'props' ? 0 : 1;
    const param = children(fn, 'params')[position];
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
