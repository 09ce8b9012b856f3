import { bindRecords } from './binding/index.js';
import { readMappingModule } from './binding/mapping-module.js';
import { findShownRecords, withoutSideUnits } from './binding/shown.js';
import { Failures } from './components/failures.js';
import { indexComponents, type ComponentIndex } from './components/index.js';
import { settingAsideFailures } from './components/set-aside.js';
import { designForms } from './forms/index.js';
import { designRoots } from './forms/roots/design.js';
import { linkModules } from './modules/graph.js';
import { parseProject, type OnProgress, type ParsedProject } from './modules/parse.js';
import { buildRenderTree } from './origins/tree.js';
import { makePlan } from './plan/index.js';
import type { Rewrites } from './plan/rewrites/types.js';
import type { Plan } from './plan/types.js';
import type { Project } from './project/types.js';
import { chooseRewrites, type RewriteOptions } from './rewrite/choose.js';
import { rewrite, type Rewritten } from './rewrite/rewrite.js';
import { findPages } from './sources/pages.js';
import { findSources } from './sources/index.js';
import { designSwaps, swappedLoaders } from './swaps/index.js';

// The codemods' passes, in order. docs/architecture.md says what each is for.

/** The plan, beside the parsed files that its spans point into. */
export interface Planned {
  readonly index: ComponentIndex;
  /** What `plan` prints. */
  readonly plan: Plan;
  /** What `apply` does. */
  readonly rewrites: Rewrites;
}

/** Works out what can migrate, and how. It changes no file. */
export function planProject(
  project: Project,
  onProgress?: OnProgress,
  typeErrors: ReadonlyMap<string, string> = new Map(),
): Planned {
  const parsed = parseProject(project, onProgress);
  onProgress?.('Analysing', 0, 0);
  return settingAsideFailures(parsed, (usable) => analyse(project, usable, typeErrors));
}

function analyse(
  project: Project,
  { files, skipped }: ParsedProject,
  typeErrors: ReadonlyMap<string, string>,
): Planned {
  const failures = new Failures();
  const graph = linkModules(project, files);
  const index = indexComponents(graph, failures);
  const tree = buildRenderTree(index);
  const pages = findPages(tree);
  const sources = findSources(index, failures);
  const mapping = readMappingModule(graph);
  const bound = bindRecords(index, sources, mapping, failures);
  const shown = findShownRecords(index, sources, bound.units, mapping, failures);
  const bindings = { ...bound, units: withoutSideUnits(index, bound.units, shown) };
  const swaps = designSwaps({ index, skipped, pages, sources, mapping, typeErrors, ...bindings });
  const designs = designForms(tree, bindings, failures);
  const roots = designRoots(bindings, mapping, swappedLoaders(swaps), failures);
  const facts = {
    project,
    skipped,
    failures,
    typeErrors,
    index,
    tree,
    pages,
    sources,
    shown,
    mapping,
    ...bindings,
    swaps,
    designs,
    roots,
  };
  return { index, ...makePlan(facts) };
}

/** The edits that migrate what is ready. */
export function rewriteProject(
  { index, rewrites }: Planned,
  options: RewriteOptions,
): Promise<Rewritten> {
  return rewrite(index, chooseRewrites(index, rewrites, options));
}
