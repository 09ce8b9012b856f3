import type { Component } from '../components/types.js';
import type { RenderTree } from '../origins/tree.js';
import { contains } from '../project/paths.js';
import type { Path } from '../syntax/source.js';
import { declaredRoutes } from './routes/declared.js';
import { fileRoutes } from './routes/files.js';
import type { Route } from './routes/types.js';

/** What a route shows, or else a component that nothing renders, with all below it. */
export interface Page {
  readonly top: Component;
  /** The paths of the routes that show it. */
  readonly routes: readonly string[];
  readonly isRouted: boolean;
  /** `top` comes first. The pages of nested routes are left out. */
  readonly components: readonly Component[];
  readonly actions: readonly Path[];
}

export function findPages(tree: RenderTree): Page[] {
  const { components, graph } = tree.index;
  const isOfApp = ({ file }: Component): boolean =>
    contains(graph.project.config.projectRoot, file.path) && !isTestOrStory(file.path);
  const routes = [...declaredRoutes(tree), ...fileRoutes(tree)];
  const byTop = new Map<Component, Route[]>();
  for (const route of routes) {
    const top = topOf(route, routes);
    if (isOfApp(top)) byTop.set(top, [...(byTop.get(top) ?? []), route]);
  }
  // A page that another renders by a plain tag is part of that one too.
  const isRoutedBy = (child: Component, parent: Component): boolean =>
    !!byTop.get(child)?.some(({ declarer }) => declarer === parent);
  // What a guard or a table is given to render is on the page of the caller that gives it.
  const isElsewhere = (child: Component, parent: Component): boolean =>
    isRoutedBy(child, parent) || tree.isGiven(child, parent);
  const routed = [...byTop].map(([top, own]): Page => {
    const shown = [top, ...own.flatMap((route) => route.components)];
    return {
      top,
      routes: [...new Set(own.flatMap(({ path }) => path ?? []))],
      isRouted: true,
      components: [...new Set(shown.flatMap((each) => [...tree.subtreeOf(each, isElsewhere)]))],
      actions: own.flatMap(({ actions }) => actions),
    };
  });

  const ofApp = components.filter(isOfApp);
  const rendered = new Set(
    ofApp.flatMap((parent) => tree.childrenOf(parent).filter((each) => each !== parent)),
  );
  const placed = new Set(routed.flatMap((page) => page.components));
  // Components that only render each other have no top, so the first of them stands in.
  const tops = [...ofApp.filter((each) => !rendered.has(each)), ...ofApp];
  const unrouted = tops.flatMap((top): Page[] => {
    if (placed.has(top)) return [];
    const below = [
      ...tree.subtreeOf(top, (each, parent) => byTop.has(each) || isElsewhere(each, parent)),
    ];
    for (const component of below) placed.add(component);
    return [{ top, routes: [], isRouted: false, components: below, actions: [] }];
  });
  return [...routed, ...unrouted];
}

/** The component after which a route is named: the one that the fewest routes share, so not a guard. */
function topOf({ components }: Route, all: readonly Route[]): Component {
  const sharing = (component: Component): number =>
    all.filter((route) => route.components.includes(component)).length;
  return components.toReversed().toSorted((a, b) => sharing(a) - sharing(b))[0]!;
}

const NOT_OF_THE_APP = /[.](test|spec|stories|story)[.]\w+$|[\\/]__(tests|mocks)__[\\/]/;

function isTestOrStory(path: string): boolean {
  return NOT_OF_THE_APP.test(path);
}
