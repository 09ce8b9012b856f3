import { resolve } from 'node:path';
import type { Plan } from '../plan/types.js';
import { contains } from '../project/paths.js';
import type { MigrationOptions } from './options.js';
import { startReading, type Run } from './run.js';

/** What `iso migrate plan --json` prints. Throws a DiagnosticError for a fault in a config or the schema. */
export async function planMigration(options: MigrationOptions = {}): Promise<Plan> {
  return selectedPlan(await startReading(options));
}

/** The analysis is always of the whole project; paths only narrow what is listed. */
export function selectedPlan({ project, plan, paths }: Run): Plan {
  if (paths === undefined) return plan;
  const isSelected = ({ file }: { file: string }): boolean =>
    paths.some((path) => contains(path, resolve(project.directory, file)));
  const components = plan.components.filter(isSelected);
  const ids = new Set(components.map(({ id }) => id));
  return {
    ...plan,
    components,
    roots: plan.roots.filter(isSelected),
    queries: plan.queries.filter(
      (query) => isSelected(query) || query.components.some((id) => ids.has(id)),
    ),
    pages: plan.pages
      .map((page) => ({ ...page, components: page.components.filter((id) => ids.has(id)) }))
      .filter((page) => page.components.length > 0 || isSelected(page)),
    regressions: plan.regressions.filter(({ location }) => isSelected(location)),
    openPoints: plan.openPoints.filter((point) => point.components.some((id) => ids.has(id))),
  };
}
