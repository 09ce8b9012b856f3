import type { Component } from '../../components/types.js';
import { propertyValue, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Cell } from '../values/cells.js';
import { ANY, get, textOfValue } from '../values/keys.js';
import { arriving, respond, startLoad } from '../values/loads.js';
import type { Call } from '../values/types.js';
import type { World } from '../values/world.js';

// What links hand to the next page. A link leads to the pages whose path has the first segment of its
// URL. A page with no known path takes all state, and each has a stand-in for links that don't show theirs.

interface Destinations {
  readonly all: Cell;
  /** By the first segment of the URL, or `ANY`. */
  readonly states: Map<string, Cell>;
  readonly segments: Map<Component, Set<string>>;
}

const destinations = (world: World): Destinations => ({
  all: world.cell(),
  states: new Map(),
  segments: new Map(),
});

function stateAt(world: World, segment: string): Cell {
  const { all, states } = world.shared(destinations);
  if (!states.has(segment)) {
    states.set(segment, world.cell());
    all.take(states.get(segment));
  }
  return states.get(segment)!;
}

export function sendState(
  world: World,
  to: Path | null | undefined,
  ...states: readonly (Cell | undefined)[]
): void {
  stateAt(world, (to && firstSegmentOf(unwrap(to))) ?? ANY).take(...states);
}

/** The state of `{ pathname, state }`. A URL that is made of a record's fields has none. */
export function stateOfTarget(world: World, to: Cell | undefined): Cell {
  const objects = world.only(to, ({ kind }) => kind === 'holder');
  return get(world, objects, 'state');
}

export function receiveState(world: World, call: Call, library: string): Cell {
  const state = world.of(
    respond(startLoad(library, 'state', call.site, world.top), () => [], true),
  );
  world.agenda.whenIdle(() => {
    const { all, segments } = world.shared(destinations);
    const above = call.from.component ? componentsAbove(world, call.from.component) : [];
    const own = above.flatMap((component) => [...(segments.get(component) ?? [])]);
    state.take(...(own.length > 0 ? own.map((each) => stateAt(world, each)) : [all]));
  });
  return arriving(state, 'router', call);
}

/** Notes a route's path on its components, and on those of the routes below it. */
export function notePath(world: World, route: Cell): void {
  const { segments } = world.shared(destinations);
  const below = world.union(route);
  below.take(
    get(world, below, 'children'),
    get(world, below, 'element'),
    get(world, below, 'Component'),
  );
  below.each((value) => {
    if (value.kind === 'holder' && value.list) below.take(value.all);
    if (value.kind === 'element') below.add(value.props).take(value.tag);
    const component = value.kind === 'closure' && world.index.componentAt(value.path.node);
    if (!component) return;
    get(world, route, 'path').each((path) => {
      const fixed = (textOfValue(path) ?? '').split('/').filter((each) => /^\w/.test(each));
      segments.set(component, new Set([...(segments.get(component) ?? []), ...fixed]));
    });
  });
}

/** A component and those that render it, up to any that `isLast` picks. */
export function componentsAbove(
  world: World,
  start: Component,
  isLast: (component: Component) => boolean = () => false,
): Component[] {
  const reached = new Set([start]);
  for (const component of reached) {
    for (const { element } of isLast(component) ? [] : component.sites) {
      const parent = world.index.componentAround(element);
      if (parent) reached.add(parent);
    }
  }
  return [...reached];
}

function firstSegmentOf(url: Path): string | null {
  const { node } = url;
  const pathname = node.type === 'ObjectExpression' && propertyValue(url, 'pathname');
  if (pathname) return firstSegmentOf(unwrap(pathname));
  const start =
    node.type === 'TemplateLiteral'
      ? node.quasis[0]!.value.raw
      : node.type === 'StringLiteral'
        ? `${node.value}/`
        : '';
  return /^\/([\w-]+)[/?#]/.exec(start)?.[1] ?? null;
}
