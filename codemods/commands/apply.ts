import type { Plan } from '../plan/types.js';
import type { FileChange } from '../project/types.js';
import type { ApplyOptions } from './options.js';
import { selectedPlan } from './plan.js';
import { runWriting, type Commit, type Run } from './run.js';
import { rewriteChecked } from './type-check/index.js';

export interface ApplyResult {
  /** The plan that the run started from, with any component that would have added a type error blocked. */
  readonly plan: Plan;
  /** Ids of the components and roots that it migrated. */
  readonly migrated: readonly string[];
  /** Ids of the plan's queries that it wrote. */
  readonly queries: readonly string[];
  /** To the sources; the artifacts are not listed. */
  readonly changes: readonly FileChange[];
}

/** `iso migrate apply`. Either writes every change, or throws a DiagnosticError and writes none. */
export function applyMigration(options: ApplyOptions = {}): Promise<ApplyResult> {
  return runWriting(options, (run, commit) => apply(run, commit, options));
}

export async function apply(run: Run, commit: Commit, options: ApplyOptions): Promise<ApplyResult> {
  options.onProgress?.('Rewriting', 0, 0);
  const { planned, changes, migrated, queries, noProvider } = await rewriteChecked(
    run.project,
    run,
    {
      ...options,
      paths: run.paths,
    },
  );
  await commit(changes);
  if (noProvider !== null) {
    options.onNotice?.({
      severity: 'warning',
      code: 'no-provider',
      message: `No \`IsographEnvironmentProvider\` was written. ${noProvider}`,
      hint: 'Leaves and swapped requests need none.',
    });
  }
  const fed = componentsFedBy(planned.plan, queries);
  const plan = selectedPlan({ ...run, ...planned });
  return { plan, migrated: [...new Set([...migrated, ...fed])], queries, changes };
}

/** The components with no rewrite of their own, whose last requests these are. */
function componentsFedBy({ components, queries }: Plan, written: readonly string[]): string[] {
  const left = queries.filter(({ id, status }) => status === 'ready' && !written.includes(id));
  return components
    .filter(({ status, form }) => status === 'ready' && form === null)
    .map(({ id }) => id)
    .filter((id) => !left.some((query) => query.components.includes(id)));
}
