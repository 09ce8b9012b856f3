import { recordPropsOf } from '../../binding/types.js';
import { existingRoots } from '../../components/roots.js';
import type { Component } from '../../components/types.js';
import { connectsOf } from '../../components/wrappers.js';
import { bindingOf, isImport, MIGRATE } from '../../modules/imports.js';
import { roleOf } from '../../origins/roles.js';
import { returnedOrigins, type Origin, type PackageOrigin } from '../../origins/search.js';
import { operationsOf } from '../../sources/operations/index.js';
import { mayWrite } from '../../sources/requests.js';
import { makerOf } from '../../sources/requests/calls.js';
import { lookUp, type Lookup } from '../../sources/requests/values.js';
import type { Intake } from '../../sources/types.js';
import * as nodes from '../../syntax/nodes.js';
import { pathsIn } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';
import type { Facts, RootedPage } from '../types.js';
import { isLoad } from './loads.js';

/** Server data that a page shows, and that doesn't come from its root's query. */
export interface UncoveredRead {
  readonly component: Component;
  readonly at: Path;
  /** The variable or prop that it arrives in, where that is known. */
  readonly name: string | null;
  /** The component sends the request itself, so the root's own loads don't matter to it. */
  readonly isLoadedHere: boolean;
}

type ReadRule = (page: RootedPage, facts: Facts) => Iterable<UncoveredRead>;

/** A component below the root that gets a record from a hook or a wrapper. */
function* ownRecords(page: RootedPage, facts: Facts): Iterable<UncoveredRead> {
  for (const component of below(page, facts)) {
    if (recordPropsOf(facts.units, component).some(({ source }) => source !== 'caller'))
      yield { component, at: component.core, name: null, isLoadedHere: false };
  }
}

/** A component below the root that sends a request of its own. */
function* ownRequests(page: RootedPage, facts: Facts): Iterable<UncoveredRead> {
  for (const component of below(page, facts)) {
    const load = operationsOf(facts.index, component).find(
      (each) => isLoad(each) && each.reads.some(({ method }) => method !== null),
    );
    if (load) yield { component, at: load.path, name: null, isLoadedHere: true };
  }
}

/** A record of the root's own that its hint leaves out. */
function* unhintedRecords(
  { view, planned }: RootedPage,
  { units }: Facts,
): Iterable<UncoveredRead> {
  const isFedAgain = (prop: string): boolean =>
    view.file.calls.some(
      (call) =>
        nodes.contains(view.core, call) &&
        isImport(nodes.part(call, 'callee'), MIGRATE, 'useMigrationField') &&
        Object.hasOwn(call.getStatementParent()!.getOuterBindingIdentifiers(), prop),
    );
  for (const { prop, source } of recordPropsOf(units, view)) {
    const isLeftOut = planned
      ? !planned.records.some((each) => each.prop === prop)
      : isFedAgain(prop);
    if (source !== 'caller' && isLeftOut)
      yield { component: view, at: view.core, name: prop, isLoadedHere: false };
  }
}

/** A record that some element is given out of a store, however deep in a slice it lies. */
function* recordsFromStore(page: RootedPage, facts: Facts): Iterable<UncoveredRead> {
  const { index } = facts;
  const look = (path: Path): Lookup => lookUp(index, { path, frame: null });
  const covered = page.legacyRecords.map(look);
  const coveredValues = covered.flatMap(({ values }) => values).filter(isStoreRead);
  const coveredProps = [
    ...covered.flatMap(({ props }) => props),
    ...(page.planned?.records ?? []).map(({ prop }) => ({ component: page.view, keys: [prop] })),
  ];
  const inPage = new Set([page.view, page.component, ...below(page, facts)]);
  for (const { values, props } of page.subtree
    .flatMap((each) => recordsGivenIn(each, facts))
    .map(look)) {
    for (const value of values.filter(isStoreRead)) {
      const { site } = value.calls.at(-1)!;
      const component = index.componentAround(site);
      const isCovered = coveredValues.some(
        (root) => root.calls.at(-1)!.site === site && startsWith(value.names, root.names),
      );
      if (component && inPage.has(component) && !isCovered)
        yield { component, at: site, name: variableOf(site), isLoadedHere: false };
    }
    for (const { component, keys } of props) {
      const isCovered = coveredProps.some(
        (root) => root.component === component && startsWith(keys, root.keys),
      );
      const isFromStore = component.wrappers
        .flatMap(connectsOf)
        .some(
          ({ options: [mapState] }) =>
            mapState && returnedOrigins(index, mapState, keys.slice(0, 1)).length > 0,
        );
      if (inPage.has(component) && isFromStore && !isCovered)
        yield { component, at: component.core, name: keys[0]!, isLoadedHere: false };
    }
  }
}

/** Records that a component shows straight from a source, or out of a context, a store or a router. */
function* recordsTakenIn(page: RootedPage, facts: Facts): Iterable<UncoveredRead> {
  for (const component of below(page, facts)) {
    for (const { path, channel } of intakesOf(component, facts))
      yield { component, at: path, name: null, isLoadedHere: channel === null };
  }
  // What the root loads itself is a `legacy-fetch`.
  const declarations = page.legacyRecords.flatMap((record) => bindingOf(record)?.path ?? []);
  const { view } = page;
  for (const { path, channel } of intakesOf(view, facts)) {
    const name = channel !== null && nodes.contains(view.core, path) ? variableOf(path) : null;
    const isCovered = declarations.some((declaration) => dependsOn(declaration, path));
    if (name !== null && !isCovered) yield { component: view, at: path, name, isLoadedHere: false };
  }
}

/** The records of a component that has migrated are no longer typed, so all that it shows counts. */
function intakesOf(component: Component, { shown, sources }: Facts): Intake[] {
  if (!component.migration) return (shown.get(component) ?? []).flatMap(({ intakes }) => intakes);
  return (sources.uses.get(component) ?? []).flatMap(({ kind, part, intake }) =>
    kind === 'shows' && intake && !part.assumed && !intake.source.requests.some(mayWrite)
      ? intake
      : [],
  );
}

/** Whether a declaration holds some code, or uses a variable whose declaration does. */
function dependsOn(declaration: Path, code: Path): boolean {
  const reached = new Set([declaration]);
  for (const each of reached) {
    if (nodes.contains(each, code)) return true;
    for (const name of pathsIn(each, ({ type }) => type === 'Identifier')) {
      const next = name.isReferencedIdentifier() ? bindingOf(name)?.path : undefined;
      if (next?.isVariableDeclarator()) reached.add(next);
    }
  }
  return false;
}

const RULES: readonly ReadRule[] = [
  ownRequests,
  recordsTakenIn,
  ownRecords,
  unhintedRecords,
  recordsFromStore,
];

export function uncoveredReadsOf(page: RootedPage, facts: Facts): UncoveredRead[] {
  return RULES.flatMap((rule) => [...rule(page, facts)]);
}

/** The components under a root, less those that are roots themselves. */
function below({ subtree, view, component }: RootedPage, { index }: Facts): Component[] {
  const roots = new Set([
    view,
    component,
    ...existingRoots(index).flatMap((root) => [root.component, root.view]),
  ]);
  return subtree.filter((each) => !roots.has(each));
}

/** The expressions by which a component hands records to its children. */
function recordsGivenIn({ core, file }: Component, { index, tree, units }: Facts): Path[] {
  return file.elements
    .filter(
      (element) => nodes.contains(core, element) && !nodes.isHostTag(nodes.tagOf(element).node),
    )
    .flatMap((element) => {
      const props = index.isRenderer(element)
        ? ['legacyData']
        : (tree.componentsAt(element) ?? [])
            .flatMap((child) => recordPropsOf(units, child))
            .map(({ prop }) => prop);
      return props.flatMap((prop) => nodes.attributeValue(element, prop) ?? []);
    });
}

/** Whether it is some part of what a selector gave. */
function isStoreRead(origin: Origin): origin is PackageOrigin {
  return (
    origin.kind === 'package' && origin.calls.length > 0 && !!roleOf(makerOf(origin), 'store-read')
  );
}

function startsWith(keys: readonly string[], start: readonly string[]): boolean {
  return start.every((key, position) => keys[position] === key);
}

function variableOf(call: Path): string | null {
  const declarator = call.findParent((each) => each.isVariableDeclarator() || each.isFunction());
  return declarator?.isVariableDeclarator()
    ? (Object.keys(declarator.getOuterBindingIdentifiers())[0] ?? null)
    : null;
}
