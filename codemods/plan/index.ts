import { OpenPoints } from '../checks/open-points/index.js';
import { regressionsOf } from '../checks/regressions.js';
import type { Facts, Reason } from '../checks/types.js';
import type { SkippedFile } from '../modules/parse.js';
import { displayPath } from '../project/paths.js';
import type { Project } from '../project/types.js';
import { describeComponents } from './components.js';
import { describePages } from './pages.js';
import { withQueries } from './queries.js';
import { queryRewritesOf, unfinishedQueriesOf } from './rewrites/queries.js';
import type { Rewrites } from './rewrites/types.js';
import { describeRoots } from './roots.js';
import { describeSources } from './sources.js';
import type { Plan } from './types.js';
import { decide, type Verdicts } from './verdicts.js';

/** Turns what the passes have found into plain data. */
export function makePlan(facts: Facts): { plan: Plan; rewrites: Rewrites } {
  const failed = facts.failures.count;
  const verdicts = decide(facts);
  const points = openPointsOf(facts, verdicts);
  const roots = describeRoots(facts, verdicts, points);
  const components = describeComponents(facts, verdicts);
  const sources = [...describeSources(facts).values()];
  const plan: Plan = {
    components,
    roots,
    queries: [],
    pages: describePages(facts, components, sources),
    sources,
    openPoints: points.all,
    regressions: regressionsOf(facts),
    missingFields: facts.missing.print(),
    skippedFiles: facts.skipped.map((file) => describeSkipped(facts.project, file)),
  };
  const rewrites: Rewrites = {
    leaves: [...verdicts.components.values()].flatMap((each) =>
      each.kind === 'free' ? each.leaf : [],
    ),
    roots: [...verdicts.roots.values()].flatMap((each) =>
      each.kind === 'free' ? each.rewrite : [],
    ),
    queries: queryRewritesOf(facts),
    unfinished: unfinishedQueriesOf(facts),
  };
  // A component that failed on the way may have had its verdict already.
  return facts.failures.count === failed
    ? { plan: withQueries(plan, facts), rewrites }
    : makePlan(facts);
}

function openPointsOf(facts: Facts, verdicts: Verdicts): OpenPoints {
  const points = new OpenPoints(facts);
  for (const [component, { unit }] of facts.designs) {
    if (verdicts.components.get(component)!.kind === 'free') points.addUnit(unit);
  }
  for (const component of facts.index.components) {
    for (const { field } of component.migration?.records ?? [])
      points.addField({ field, component });
  }
  return points;
}

function describeSkipped(
  { directory }: Project,
  { path, cause, message, line, column }: SkippedFile,
): Reason {
  const isOurFault = cause === 'analysis-failed';
  return {
    code: cause,
    message: isOurFault ? `The analysis of this file failed: ${message}` : message,
    location: { file: displayPath(directory, path), line, column, length: 1 },
    remedy: isOurFault
      ? 'This is a bug in isograph-migrate. The components that the file may use are left alone.'
      : 'Mend the file. Until then the components that it may use are left alone.',
  };
}
