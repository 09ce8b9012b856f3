import { readsOf, type Unit } from '../binding/types.js';
import type { Component } from '../components/types.js';
import type { Root } from '../forms/roots/types.js';
import { isRoute } from '../modules/frameworks.js';
import type { Analysis } from '../plan/analyse.js';
import { contains } from '../project/paths.js';
import type { FileChange } from '../project/types.js';
import type { Rewriting } from './context.js';
import { removeLocalAdapter, rewriteData } from './data-form.js';
import { rewriteDataFeeds } from './data-sites.js';
import { directFeedsOf, legacyPropsAt } from './feeds.js';
import { rewriteInline } from './inline-form.js';
import { writeMapping } from './mapping.js';
import { rewritePropTypes } from './prop-types.js';
import { RestValues } from './rest-values.js';
import { rewriteRoots } from './roots.js';
import { rewriteComponentFeed, rewriteLegacySite } from './sites.js';
import { Formatter } from './text/format.js';
import { Workspace } from './workspace.js';
import { rewriteWrap } from './wrap-form.js';

export interface RewriteOptions {
  /** Only components in these files and folders. Their callers are rewritten wherever they are. */
  readonly paths?: readonly string[] | undefined;
  /** Goes on upward until nothing is ready. */
  readonly all?: boolean | undefined;
}

/** The edits that migrate the ready components. All rounds come out of the one analysis. */
export async function rewrite(
  analysis: Analysis,
  { paths, all = false }: RewriteOptions = {},
): Promise<{ changes: FileChange[]; migrated: string[] }> {
  const isChosen = ({ file }: Component): boolean =>
    !paths || paths.some((path) => contains(path, file.path));
  const units = new Map<Component, Unit>();
  for (const unit of analysis.migratable) {
    const isReady = all
      ? [...unit.children.keys()].every((child) => child.migration || units.has(child))
      : unit.status === 'ready';
    if (isReady && isChosen(unit.component)) units.set(unit.component, unit);
  }
  const roots = analysis.roots.filter(
    ({ component, reasons }) =>
      reasons.length === 0 && isChosen(component) && (component.migration || units.has(component)),
  );
  if (units.size + roots.length === 0) return { changes: [], migrated: [] };
  const changes = await edit(analysis, units, roots).changes(new Formatter());
  return {
    changes,
    migrated: [
      ...new Set([...units.keys(), ...roots.map(({ component }) => component)].map(({ id }) => id)),
    ],
  };
}

/** What would happen to one component's own file, for a report. */
export async function previewComponent(analysis: Analysis, id: string): Promise<FileChange[]> {
  const unit = analysis.migratable.find(({ component }) => component.id === id);
  if (!unit) return [];
  const children = [...unit.children.keys()].flatMap(
    (child) => analysis.units.all.get(child) ?? [],
  );
  const units = new Map(
    [...children.filter(({ component }) => component.file === unit.component.file), unit].map(
      (each) => [each.component, each],
    ),
  );
  const changes = await edit(analysis, units, []).changes(new Formatter());
  return changes.filter(({ path }) => path === unit.component.file.path);
}

function edit(
  analysis: Analysis,
  units: ReadonlyMap<Component, Unit>,
  roots: readonly Root[],
): Workspace {
  const workspace = new Workspace(analysis);
  const rewriting: Rewriting = {
    analysis,
    config: analysis.index.graph.project.config,
    workspace,
    values: new RestValues(workspace),
    units,
    roots: new Map(roots.map((root) => [root.component, root])),
    views: new Map(),
  };
  const feeds = directFeedsOf(units.values());
  const fed = new Set([
    ...units.keys(),
    ...[...feeds.values()].map(([feed]) => feed!.handoff.component),
  ]);
  const formOf = (component: Component): string =>
    component.migration?.form ?? analysis.units.all.get(component)!.form;

  for (const component of [...fed].filter((each) => formOf(each) === 'data')) {
    const hasLegacyUsers =
      component.otherUses.length > 0 ||
      component.sites.length === 0 ||
      isRoute(analysis.index.graph, component.file) ||
      component.sites.some(
        (site) =>
          legacyPropsAt(rewriting, component, site, feeds.get(site.element.node) ?? []).length > 0,
      );
    const needsName =
      units.has(component) && hasLegacyUsers && analysis.callerPropsOf(component).length > 0;
    const view = needsName
      ? workspace.exportName(component.file, `${component.name}View`)
      : analysis.viewExportOf(component);
    if (view) rewriting.views.set(component, view);
    if (component.migration && !hasLegacyUsers) removeLocalAdapter(rewriting, component);
  }
  for (const unit of units.values()) {
    rewritePropTypes(workspace.editor(unit.component.file), unit);
    ({ inline: rewriteInline, wrap: rewriteWrap, data: rewriteData })[unit.form](rewriting, unit);
  }
  const partials = new Map<string, string>();
  for (const component of fed) {
    for (const site of component.sites) {
      const own = feeds.get(site.element.node);
      if (own && formOf(component) === 'data') rewriteDataFeeds(rewriting, site, own, partials);
      else if (own) rewriteComponentFeed(rewriting, site, own);
      else if (units.has(component) && formOf(component) !== 'data')
        rewriteLegacySite(rewriting, component, site);
    }
  }
  rewriteRoots(rewriting);
  writeMapping(workspace, [
    ...[...units.values()].flatMap(readsOf),
    ...roots.flatMap(({ claims }) => claims),
  ]);
  workspace.afterEdits(() => rewriting.values.write());
  return workspace;
}
