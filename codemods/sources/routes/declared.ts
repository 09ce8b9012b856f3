import { constantOf } from '../../components/strategy.js';
import type { Component } from '../../components/types.js';
import { roleOfExport } from '../../libraries/index.js';
import { loadedSpecifier } from '../../modules/imports.js';
import { packageExportOf } from '../../modules/packages.js';
import type { Argument } from '../../origins/frames.js';
import { roleOf } from '../../origins/roles.js';
import { originsOf, type PackageOrigin } from '../../origins/search.js';
import type { RenderTree } from '../../origins/tree.js';
import * as nodes from '../../syntax/nodes.js';
import { child, children, part, unwrap } from '../../syntax/nodes.js';
import { isJsx, methodOf, pathsIn } from '../../syntax/references.js';
import { fileOf, type Path } from '../../syntax/source.js';
import { makerOf } from '../requests/calls.js';
import { textsOf } from '../requests/urls.js';
import { lookUp, valuesOf } from '../requests/values.js';
import { exportedValues } from './exported.js';
import type { Route } from './types.js';

/** A route as it is written, whether by attributes or by an object. It gives the value of a key. */
type Description = (key: string) => Path | null;

const VIEWS = ['element', 'Component', 'component', 'render'];
const MOST_NESTING = 12;

/** The routes that tags, tables and calls of a router declare. */
export function declaredRoutes(tree: RenderTree): Route[] {
  const { graph } = tree.index;
  return [...graph.files.values()].flatMap((file) => [
    ...file.elements.flatMap((element) => ofTag(tree, element)),
    ...file.calls.flatMap((call) => ofCall(tree, call)),
  ]);
}

function ofCall(tree: RenderTree, call: Path): Route[] {
  const { index } = tree;
  const [first] = children(call, 'arguments');
  const callee = part(call, 'callee');
  const head = nodes.isCall(callee) ? part(callee, 'callee') : callee;
  if (!first || !packageExportOf(index.graph, head)) return [];
  return originsOf(index, callee, null).flatMap((origin) => {
    if (roleOf(origin, 'route-table')) return ofTable(tree, first, '', 0);
    if (origin.kind !== 'package' || !roleOf(origin, 'route-maker')) return [];
    const path = pathOfMade(tree, origin, first, 0);
    return objectsAt(tree, first).flatMap((object) => describe(tree, ofObject(object), path));
  });
}

/** The whole path of a route that a call makes, which names its parent by `getParentRoute`. */
function pathOfMade(
  tree: RenderTree,
  maker: PackageOrigin,
  options: Path,
  depth: number,
): string | null {
  const { index } = tree;
  if (roleOf(maker, 'route-maker')?.afterPath)
    return joined(tree, '', maker.calls[0]!.args[0]?.path ?? null);
  const [object] = objectsAt(tree, options);
  const getParent =
    object && depth < MOST_NESTING ? nodes.propertyValue(object, 'getParentRoute') : null;
  const parent = (getParent?.isFunction() ? nodes.returnsOf(getParent) : [])
    .flatMap((result) => originsOf(index, result, null))
    .find((origin) => origin.kind === 'package');
  const given = parent?.calls.at(-1)?.args[0];
  const start = parent && given ? pathOfMade(tree, makerOf(parent), given.path, depth + 1) : '';
  return joined(tree, start, object ? nodes.propertyValue(object, 'path') : null);
}

function ofTable(tree: RenderTree, table: Path, start: string | null, depth: number): Route[] {
  return (depth > MOST_NESTING ? [] : itemsOf(tree, table, depth)).flatMap((object) => {
    const description = ofObject(object);
    const path = joined(tree, start, description('path'));
    const below = description('children');
    return [
      ...describe(tree, description, path),
      ...(below ? ofTable(tree, below, path, depth + 1) : []),
    ];
  });
}

function itemsOf(tree: RenderTree, list: Path, depth: number): Path[] {
  return originsOf(tree.index, list, null)
    .flatMap((origin) => (origin.kind === 'node' ? children(origin.path, 'elements') : []))
    .flatMap((item) => {
      if (!item.node || depth > MOST_NESTING) return [];
      return item.isSpreadElement()
        ? itemsOf(tree, part(item, 'argument'), depth + 1)
        : objectsAt(tree, item);
    });
}

function objectsAt({ index }: RenderTree, expression: Path): Path[] {
  return originsOf(index, expression, null).flatMap((origin) =>
    origin.kind === 'node' && origin.path.isObjectExpression() ? origin.path : [],
  );
}

function ofObject(object: Path): Description {
  return (key) => nodes.propertyValue(object, key);
}

function ofTag(tree: RenderTree, element: Path): Route[] {
  if (!isRouteTag(tree, element)) return [];
  const start = pathAbove(tree, element);
  // `routes.map((route) => <Route path={route.path} … />)`
  const given = nodes.attributeValue(element, 'path');
  const rows = rowsOf(tree, element);
  if (rows.length > 0)
    return rows
      .map(ofObject)
      .flatMap((row) => describe(tree, row, joined(tree, start, row('path'))));
  if (isGuard(tree, element)) return [];
  const content = nodes
    .jsxChildrenOf(element)
    .filter(
      (each) =>
        !pathsIn(each, isJsx).some((inner) => inner.isJSXElement() && isRouteTag(tree, inner)),
    );
  const description: Description = (key) => nodes.attributeValue(element, key);
  return describe(tree, description, joined(tree, start, given), content);
}

/** The rows of the table that a tag is made for, one by one. */
function rowsOf(tree: RenderTree, element: Path): Path[] {
  const fn = element.getFunctionParent();
  const call = fn?.listKey === 'arguments' ? fn.parentPath : null;
  const items =
    call && methodOf(call) === 'map' ? itemsOf(tree, part(call, 'callee.object'), 0) : [];
  return items.filter(
    (row) => nodes.propertyValue(row, 'path') && VIEWS.some((key) => nodes.propertyValue(row, key)),
  );
}

/** A router's own tag, or with a `path` a component of the app's that renders one for its caller. */
function isRouteTag(tree: RenderTree, element: Path): boolean {
  if (isRoutersTag(tree, element)) return true;
  if (!nodes.attributeOf(element, 'path') || nodes.isHostTag(nodes.tagOf(element).node))
    return false;
  return !!tree
    .componentsAt(element)
    ?.some(({ core, file }) =>
      file.elements.some(
        (inner) => nodes.contains(core, inner) && isRoutersTag(tree, inner) && isGuard(tree, inner),
      ),
    );
}

function isRoutersTag({ index }: RenderTree, element: Path): boolean {
  const tag = nodes.tagOf(element);
  const found = nodes.isHostTag(tag.node) ? null : packageExportOf(index.graph, tag);
  return !!found && !!roleOfExport(found.specifier, found.name, 'route-tag');
}

/** Whether a tag takes its path from the props of the component that it is in. */
function isGuard({ index }: RenderTree, element: Path): boolean {
  const path = nodes.attributeValue(element, 'path');
  const spreads = nodes.attributesOf(element).flatMap((each) => child(each, 'argument') ?? []);
  return path
    ? lookUp(index, { path, frame: null }).props.length > 0
    : spreads.some(
        (spread) => lookUp(index, { path: spread, frame: null }, ['path']).props.length > 0,
      );
}

function pathAbove(tree: RenderTree, element: Path): string | null {
  const parent = element.findParent((each) => each.isJSXElement() && isRouteTag(tree, each));
  return parent ? joined(tree, pathAbove(tree, parent), nodes.attributeValue(parent, 'path')) : '';
}

function joined({ index }: RenderTree, start: string | null, given: Path | null): string | null {
  if (!given) return start;
  const first = unwrap(given).isArrayExpression() ? children(unwrap(given), 'elements')[0] : given;
  const value: Argument | undefined = first && { path: first, frame: null };
  const isKnown = value && valuesOf(index, value).some(({ kind }) => kind === 'node');
  const own = isKnown ? textsOf(index, value)[0]! : null;
  if (own === null) return null;
  if (own.startsWith('/') && (start === null || own.startsWith(start))) return own;
  const segments = start === null ? null : `${start}/${own}`.split('/').filter(Boolean);
  return segments && `/${segments.join('/')}`;
}

function describe(
  tree: RenderTree,
  description: Description,
  path: string | null,
  content: readonly Path[] = [],
): Route[] {
  const { index } = tree;
  const views = [...VIEWS.flatMap((key) => description(key) ?? []), ...content];
  const loads = [...views, description('lazy')].flatMap((code) =>
    code ? pathsIn(code, (node) => loadedSpecifier(node) !== null) : [],
  );
  const modules = loads.flatMap((load) =>
    index.graph.resolve(loadedSpecifier(load.node)!, fileOf(load)),
  );
  const exported = (...names: string[]): Path[] =>
    modules.flatMap((file) => names.flatMap((name) => exportedValues(index, file, name)));
  const components = [...views, ...exported('Component', 'default')].flatMap((view) =>
    componentsOf(tree, view),
  );
  const actions = [description('action') ?? [], exported('action', 'clientAction')].flat();
  return components.length > 0
    ? [
        {
          path: path === '' ? '/' : path,
          components: [...new Set(components)],
          declarer: views[0] && index.componentAround(views[0]),
          actions,
        },
      ]
    : [];
}

function componentsOf(tree: RenderTree, view: Path): Component[] {
  const named = tree.namedBy(view);
  return named.length > 0 ? named : tree.renderedIn(constantOf(view) ?? view);
}
