import type { Component } from '../../components/types.js';
import { roleOfExport, type Known } from '../../libraries/index.js';
import type { RouterKind } from '../../libraries/roles/sources.js';
import { attributeValue } from '../../syntax/nodes.js';
import type { SourceFile } from '../../syntax/source.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { enter } from '../values/functions.js';
import { ANY, get, objectOf, textOfValue } from '../values/keys.js';
import { arriving, loaded, nameOfFunction, startLoad } from '../values/loads.js';
import type { Call, Element } from '../values/types.js';
import { exportOf, unbound } from '../values/variables.js';
import type { World } from '../values/world.js';
import {
  componentsAbove,
  notePath,
  receiveState,
  sendState,
  stateOfTarget,
} from './router-state.js';
import type { Models } from './types.js';

/** In `libraries/`, the module whose exports are the names that a framework looks for in a route. */
const ROUTE_FILE = 'route-file';

type ByConvention = 'route-loader' | 'page-loader' | 'page-static';

const router = (
  world: World,
): { outlet: Cell; routed: Set<Component>; resolved: Map<Component, Cell> } => ({
  outlet: world.cell(),
  routed: new Set(),
  resolved: new Map(),
});

/** What each route's loader gives, beside the route's own `path`. */
export const loadersByPath = (): { paths: Cell; data: Cell }[] => [];

export const routerModels: Models<Exclude<RouterKind, ByConvention>> = {
  routes(world, call, { library }) {
    const routes = get(world, call.args[0], ANY);
    routes.take(get(world, routes, 'children', ANY));
    routes.each((route) => addRoute(world, world.of(route), library, call));
    return world.cell();
  },

  route(world, call, { library }) {
    const option = (key: string): Cell => get(world, call.args[0], key);
    const data = runLoader(world, option('loader'), library, option('component'));
    return objectOf(world, { useLoaderData: world.fn((reading) => arriving(data, null, reading)) });
  },

  'loader-data'(world, call, { library }) {
    const data = world.cell();
    const { component } = call.from;
    world.agenda.whenIdle(() => {
      const routes = component ? routesAbove(world, component) : [];
      data.take(...routes.map((each) => unbound(world, each)));
      if (routes.length === 0) loaded(startLoad(library, 'loader', call.site, call.from), data);
    });
    return arriving(data, null, call);
  },

  'loader-data-by-id'(world, call) {
    const data = world.cell();
    call.args[0]?.each((id) => data.take(unbound(world, router, textOfValue(id))));
    return arriving(data, 'router', call);
  },

  location: (world, call, { library }) =>
    objectOf(world, { state: receiveState(world, call, library) }),

  'navigate-hook': (world) =>
    world.fn(
      ({ args, written }) =>
        void sendState(world, written?.[0]?.path, get(world, args[1], 'state')),
    ),

  'history-hook'(world, call, { library }) {
    const go = world.fn(
      ({ args, written }) =>
        void sendState(world, written?.[0]?.path, args[1], stateOfTarget(world, args[0])),
    );
    const location = objectOf(world, { state: receiveState(world, call, library) });
    return objectOf(world, { push: go, replace: go, location });
  },

  'outlet-context': (world, call) => arriving(world.shared(router).outlet, 'router', call),

  'async-value'(world, call) {
    const { resolved } = world.shared(router);
    const { component } = call.from;
    const data = world.cell();
    world.agenda.whenIdle(() => {
      const above = component
        ? componentsAbove(world, component, (each) => resolved.has(each))
        : [];
      data.take(...above.map((each) => resolved.get(each)));
    });
    return arriving(data, 'router', call);
  },
};

export function renderRouterElement(
  { kind, library }: Known<'router-element'>,
  element: Element,
  call: Call,
): void {
  const { world } = call.from;
  const props = world.of(element.props);
  const { outlet } = world.shared(router);
  switch (kind) {
    case 'route':
      return addRoute(world, props, library, call);
    case 'link':
      return sendState(
        world,
        attributeValue(call.site, 'to'),
        get(world, props, 'state'),
        stateOfTarget(world, get(world, props, 'to')),
      );
    case 'outlet':
      return void outlet.take(get(world, props, 'context'));
    case 'await':
      return resolveFor(get(world, props, 'children'), get(world, props, 'resolve'), call);
  }
}

/** `<Await>` gives its value to a function, or to the components inside it. */
function resolveFor(content: Cell, value: Cell, call: Call): void {
  const { world } = call.from;
  const { resolved } = world.shared(router);
  const inside = world.union(content, callBack(content, call, [value]));
  inside.each((element) => {
    if (element.kind !== 'element') return;
    inside.take(get(world, world.of(element.props), 'children'));
    eachComponent(world, element.tag, (component) =>
      resolved.set(component, (resolved.get(component) ?? world.cell()).take(value)),
    );
  });
}

/** Runs the loaders that a framework finds by their names, in a file or on its default export. */
export function runRouteFile(world: World, file: SourceFile): void {
  const exported = world.index.graph.exportsOf(file).named;
  const page = exportOf(world, file, 'default');
  const give = (props: Cell, { site }: Call): void => {
    const own = world.cell({ kind: 'arrival', channel: null, path: site }).take(props);
    eachComponent(world, page, (component) => world.propsOf(component).take(own));
  };
  const call = { site: file.program, from: world.top, args: [] };
  for (const name of exported.keys()) {
    const role = roleOfExport(ROUTE_FILE, name, 'plumbing');
    if (role?.kind !== 'page-loader' && role?.kind !== 'route-loader') continue;
    const data = runLoader(world, exportOf(world, file, name), role.library, page);
    if (role.kind === 'page-loader') give(get(world, data, 'props'), call);
    else {
      route(world, page, data);
      give(objectOf(world, { loaderData: data }), call);
    }
  }
  page.each((value) => {
    if (value.kind !== 'closure') return;
    // A static is assigned by a statement of its own, which may not have been run yet.
    world.agenda.whenIdle(() => {
      for (const [name, values] of value.statics.fields) {
        const role = roleOfExport(ROUTE_FILE, name, 'plumbing');
        if (role?.kind === 'page-static') give(runLoader(world, values, role.library, page), call);
      }
    });
  });
}

function addRoute(world: World, given: Cell, library: string, call: Call): void {
  const options = world.union(given, callBack(get(world, given, 'lazy'), call));
  notePath(world, options);
  const elements = get(world, options, 'element');
  const tags = get(world, options, 'Component');
  elements.each((element) => {
    if (element.kind !== 'element') return;
    tags.take(element.tag);
    elements.take(get(world, world.of(element.props), 'children'));
  });
  const loaders = get(world, options, 'loader');
  const data = runLoader(world, loaders, library, tags);
  loaders.each(() => route(world, tags, data));
  world.shared(loadersByPath).push({ paths: get(world, options, 'path'), data });
  get(world, options, 'id').each((id) => unbound(world, router, textOfValue(id)).take(data));
}

function route(world: World, tags: Cell, data: Cell): void {
  eachComponent(world, tags, (component) => {
    world.shared(router).routed.add(component);
    unbound(world, component).take(data);
  });
}

function runLoader(world: World, loaders: Cell, library: string, page: Cell): Cell {
  const data = world.cell();
  loaders.each((loader) => {
    if (loader.kind !== 'closure') return;
    const { path } = loader;
    const load = startLoad(library, nameOfFunction(path), path, world.top);
    eachComponent(world, page, (component) => (load.component = component));
    data.take(loaded(load, enter(loader, { site: path, from: world.top, args: [], load })));
  });
  return data;
}

function eachComponent(world: World, values: Cell, listener: (found: Component) => void): void {
  values.each((value) => {
    const component = value.kind === 'closure' && world.index.componentAt(value.path.node);
    if (component) listener(component);
  });
}

/** The nearest components with a loader, among this one and those that render it. */
function routesAbove(world: World, start: Component): Component[] {
  const { routed } = world.shared(router);
  const isRouted = (component: Component): boolean => routed.has(component);
  return componentsAbove(world, start, isRouted).filter(isRouted);
}
