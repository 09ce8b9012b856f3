import type { ComponentIndex } from '../components/index.js';
import type { Component, Form } from '../components/types.js';
import { exportOf, viewNameOf } from '../forms/adapters.js';
import { isRoute } from '../modules/frameworks.js';
import { declareClientOnly } from '../project/client-only-file.js';
import type { FileChange } from '../project/types.js';
import type { Chosen } from './choose.js';
import { callerPropsOf, type Rewriting } from './context.js';
import { rewriteData } from './data-form.js';
import { rewriteDataFeeds } from './data-sites.js';
import { directFeedsOf, legacyPropsAt } from './feeds.js';
import { rewriteHandBacks } from './hand-backs.js';
import { rewriteInline } from './inline-form.js';
import { writeMapping } from './mapping.js';
import { rewritePropTypes } from './prop-types.js';
import { RestValues } from './rest-values.js';
import { rewriteRoots } from './roots.js';
import { rewriteComponentFeed, rewriteLegacySite } from './sites.js';
import { writeEnvironment } from './swaps/environment.js';
import { rewriteQueries } from './swaps/queries.js';
import { writeStrategy } from './swaps/strategy.js';
import { Formatter } from './text/format.js';
import { removeLocalAdapter, viewNamesFor } from './views.js';
import { Workspace } from './workspace.js';
import { rewriteWrap } from './wrap-form.js';

export interface Rewritten {
  readonly changes: FileChange[];
  /** Ids of the components and roots. */
  readonly migrated: string[];
  /** Ids of the plan's queries. */
  readonly queries: string[];
  /** Why the environment got no provider, in the run that would have written one. */
  readonly noProvider: string | null;
}

/** Carries out a part of the plan on the parsed files, and gives their new text. */
export async function rewrite(index: ComponentIndex, chosen: Chosen): Promise<Rewritten> {
  const components = new Set([...chosen.leaves.keys(), ...chosen.roots.keys()]);
  const queries = chosen.queries.map(({ id }) => id);
  if (components.size + queries.length === 0)
    return { changes: [], migrated: [], queries, noProvider: null };
  const workspace = edit(index, chosen);
  const noProvider = writeSetUp(workspace, chosen);
  const changes = await workspace.changes(new Formatter(index.graph.project.config));
  const clientOnly = [...chosen.leaves.values()].flatMap((leaf) => leaf.clientOnly);
  changes.push(...declareClientOnly(index.graph.project.config, clientOnly));
  const migrated = [...new Set([...components].map(({ id }) => id))];
  return { changes, migrated, queries, noProvider };
}

/** What the roots of a project with an endpoint share. */
function writeSetUp(
  workspace: Workspace,
  { roots, queries, providerError }: Chosen,
): string | null {
  const { endpoint } = workspace.index.graph.project.settings;
  if (endpoint === null || roots.size + queries.length === 0) return null;
  writeStrategy(workspace, { hook: roots.size > 0, plain: queries.length > 0 });
  return writeEnvironment(workspace, providerError);
}

function edit(index: ComponentIndex, chosen: Chosen): Workspace {
  const { leaves, roots } = chosen;
  const workspace = new Workspace(index);
  const rewriting: Rewriting = {
    ...chosen,
    index,
    workspace,
    values: new RestValues(workspace),
    views: new Map(),
  };
  const feeds = directFeedsOf(rewriting);
  const fed = new Set([...leaves.keys(), ...[...feeds.values()].map(([feed]) => feed!.child)]);
  const formOf = (component: Component): Form =>
    (component.migration ?? leaves.get(component)!).form;

  for (const component of [...fed].filter((each) => formOf(each) === 'data')) {
    const hasLegacyUsers =
      component.otherUses.some(({ key }) => key !== 'callee') ||
      (component.sites.length === 0 && component.otherUses.length === 0) ||
      (isRoute(index.graph, component.file) && exportOf(index.graph, component) !== undefined) ||
      component.sites.some(
        (site) =>
          legacyPropsAt(rewriting, component, site, feeds.get(site.element.node) ?? []).length > 0,
      );
    const needsName =
      leaves.has(component) && hasLegacyUsers && callerPropsOf(chosen, component).length > 0;
    const view = needsName
      ? workspace.exportName(component.file, viewNamesFor(component))
      : viewNameOf(component);
    if (view) rewriting.views.set(component, view);
    if (component.migration && !hasLegacyUsers) removeLocalAdapter(rewriting, component);
  }
  for (const [component, planned] of leaves) {
    const leaf = { ...planned, component };
    rewritePropTypes(workspace.editor(component.file), leaf);
    ({ inline: rewriteInline, wrap: rewriteWrap, data: rewriteData })[leaf.form](rewriting, leaf);
  }
  const partials = new Map<string, string>();
  for (const component of fed) {
    for (const site of component.sites) {
      const own = feeds.get(site.element.node);
      if (own && formOf(component) === 'data') rewriteDataFeeds(rewriting, site, own, partials);
      else if (own) rewriteComponentFeed(rewriting, site, own);
      else if (leaves.has(component) && formOf(component) !== 'data')
        rewriteLegacySite(rewriting, component, site);
    }
  }
  rewriteHandBacks(rewriting);
  rewriteRoots(rewriting);
  rewriteQueries(workspace, chosen.queries);
  if (leaves.size + roots.size > 0)
    writeMapping(
      workspace,
      [...leaves.values(), ...roots.values()].flatMap(({ mapping }) => mapping),
    );
  workspace.afterEdits(() => rewriting.values.write());
  return workspace;
}
