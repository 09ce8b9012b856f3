import type { Component } from '../../components/types.js';
import * as nodes from '../../syntax/nodes.js';
import { child, part } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { callBack } from './calls.js';
import type { Cell } from './cells.js';
import { evaluate } from './expressions.js';
import { construct, enter } from './functions.js';
import { fieldOf, get, isCallable } from './keys.js';
import type { Activation, Call, Closure, Element, Holder } from './types.js';

export function evaluateElement(scope: Activation, element: Path): Cell {
  const { world, component } = scope;
  const name = element.isJSXElement() ? nodes.tagOf(element) : null;
  const tag = name && !nodes.isHostTag(name.node) ? evaluate(scope, name) : world.cell();
  const props = world.holder();
  const place = (prop: string | null, path: Path): void => {
    const cell = evaluate(scope, path);
    (prop === null ? props.spreads : fieldOf(world, props, prop)).take(cell);
    if (prop === null) props.overrides.clear();
    else props.overrides.add(prop);
    if (component && prop !== 'key')
      world.placements.push({ component, path, cell, element, tag, prop });
  };
  for (const attribute of name ? nodes.attributesOf(element) : []) {
    const value = child(attribute, 'argument') ?? child(attribute, 'value');
    if (value) place(nodes.attributeName(attribute.node), nodes.unwrap(value));
  }
  for (const content of nodes.jsxChildrenOf(element))
    if (!content.isJSXText()) place('children', nodes.unwrap(content));
  return render({ kind: 'element', tag, props }, { site: element, from: scope, args: [] });
}

/** Gives an element's props to whatever its tag is. */
export function render(element: Element, call: Call): Cell {
  const { world } = call.from;
  const props = world.of(element.props);
  element.tag.each((tag) => {
    if (tag.kind === 'package') world.libraries.render(tag, element, call);
    if (tag.kind === 'native') {
      tag.provides?.take(get(world, props, 'value'));
      tag.call?.({ ...call, args: [props] });
    }
    if (tag.kind !== 'closure') return;
    const component = world.index.componentAt(tag.path.node);
    if (component) give(tag, component, props, call);
    else if (tag.path.isClass()) mount(tag, props, call);
    else enter(tag, { ...call, args: [props] });
  });
  return world.of(element);
}

/** How many tags of one component are run apart. */
const TAGS_APART = 24;

const propsByTag = (): Map<Component, Map<Path, Cell>> => new Map();

/**
 * A component that several tags render runs apart for each, so that a table hands one caller's rows
 * to that caller's cells alone. Its wrappers' props go to every run.
 */
function give(
  closure: Closure,
  component: Component,
  props: Cell,
  { site, from: { world } }: Call,
): void {
  const marked = world.cell({ kind: 'props', component }).take(props);
  const all = world.shared(propsByTag);
  const tags = all.get(component) ?? new Map<Path, Cell>();
  all.set(component, tags);
  const isShared =
    component.sites.length < 2 || component.wrappers.some(({ kind }) => kind === 'connect');
  if (!isShared && !tags.has(site) && tags.size < TAGS_APART) {
    tags.set(site, world.union(world.propsOf(component)));
    renderComponent(closure, tags.get(site)!);
  }
  (tags.get(site) ?? world.propsOf(component)).take(marked);
}

export function renderComponent(closure: Closure, props: Cell): void {
  const { world } = closure.scope;
  const call = { site: closure.path, from: world.top, args: [props] };
  if (closure.path.isClass()) mount(closure, props, call);
  else if (world.index.propsPosition(closure.path) === 0) enter(closure, call);
  else enter(closure, { ...call, args: [world.cell(), props] });
}

/** Makes an instance of a class component. Its methods then run as any uncalled function does. */
function mount(closure: Closure, props: Cell, call: Call): void {
  const { world } = closure.scope;
  const instance: Holder = world.holder();
  const self = world.of(instance);
  const state = fieldOf(world, instance, 'state');
  fieldOf(world, instance, 'props').take(props);
  fieldOf(world, instance, 'context').take(get(world, world.of(closure), 'contextType', 'value'));
  fieldOf(world, instance, 'setState').take(
    world.fn((update) => {
      const [given] = update.args;
      const changes = world.only(given, (value) => !isCallable(value));
      state.take(changes, callBack(given, update, [state, props]));
      return undefined;
    }),
  );
  construct(closure, { ...call, args: [props] }, instance);
  const inside = { ...call, site: part(closure.path, 'body') };
  for (const method of ['componentWillReceiveProps', 'UNSAFE_componentWillReceiveProps'])
    callBack(get(world, self, method), inside, [props]);
  const derive = get(world, world.of(closure), 'getDerivedStateFromProps');
  state.take(callBack(derive, inside, [props, state]));
}
