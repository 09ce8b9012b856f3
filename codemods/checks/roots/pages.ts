import type { ExistingRoot } from '../../components/roots.js';
import { constantOf, factsIn, isBehindStrategy, rootOptionOf } from '../../components/strategy.js';
import type { StrategyFacts } from '../../components/strategy.js';
import type { Component } from '../../components/types.js';
import type { Root } from '../../forms/roots/types.js';
import { isImport, MIGRATE } from '../../modules/imports.js';
import type { RenderTree } from '../../origins/tree.js';
import { child, children, part, propertyValue, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { RootedPage } from '../types.js';

export function plannedPage(root: Root, tree: RenderTree): RootedPage {
  const { component, records } = root;
  return {
    name: component.name,
    component,
    view: component,
    at: records[0]!.path,
    subtree: [...tree.subtreeOf(component)],
    legacyRecords: records.map(({ path }) => legacyValueOf(path)),
    strategy: null,
    planned: root,
  };
}

export function writtenPage(
  { name, component, view, call }: ExistingRoot,
  tree: RenderTree,
): RootedPage {
  const legacyData = rootOptionOf(call, 'legacyData');
  return {
    name,
    component,
    view,
    at: call,
    subtree: [...new Set([view, ...tree.subtreeOf(component)])],
    legacyRecords: legacyData ? leavesOf(legacyData) : [],
    strategy: rootOptionOf(call, 'strategy'),
    planned: null,
  };
}

/** A component that has migrated already hands its record to `useMigrationField`. */
function legacyValueOf(record: Path): Path {
  const call = constantOf(record);
  const isFed =
    call?.isCallExpression() && isImport(part(call, 'callee'), MIGRATE, 'useMigrationField');
  const options = call && isFed ? children(call, 'arguments')[1] : undefined;
  return (options && propertyValue(options, 'legacyData')) ?? record;
}

/** The values in `{ viewer: user && { ...user, posts } }`. */
function leavesOf(expression: Path): Path[] {
  const path = unwrap(expression);
  if (path.isLogicalExpression({ operator: '&&' })) return leavesOf(part(path, 'right'));
  const constant = constantOf(path);
  if (constant?.isObjectExpression()) return leavesOf(constant);
  if (!path.isObjectExpression()) return [path];
  return children(path, 'properties')
    .flatMap((property) => child(property, 'value') ?? child(property, 'argument') ?? [])
    .flatMap(leavesOf);
}

const factsByPage = new WeakMap<RootedPage, Map<Component, StrategyFacts>>();

export function strategyFactsOf(page: RootedPage, component: Component): StrategyFacts {
  if (!factsByPage.has(page)) factsByPage.set(page, new Map());
  const known = factsByPage.get(page)!;
  if (!known.has(component)) known.set(component, factsIn(component.core, page.strategy));
  return known.get(component)!;
}

/** Whether some code of a page doesn't run under `'Isograph'`. */
export function isTurnedOff(
  page: RootedPage,
  { component, path }: { component: Component; path: Path },
): boolean {
  return isBehindStrategy(path, strategyFactsOf(page, component));
}
