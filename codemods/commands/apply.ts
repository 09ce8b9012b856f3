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
  /** To the sources; the artifacts are not listed. */
  readonly changes: readonly FileChange[];
}

/** `iso migrate apply`. Either writes every change, or throws a DiagnosticError and writes none. */
export function applyMigration(options: ApplyOptions = {}): Promise<ApplyResult> {
  return runWriting(options, (run, commit) => apply(run, commit, options));
}

export async function apply(run: Run, commit: Commit, options: ApplyOptions): Promise<ApplyResult> {
  options.onProgress?.('Rewriting', 0, 0);
  const { planned, changes, migrated } = await rewriteChecked(run.project, run, {
    ...options,
    paths: run.paths,
  });
  await commit(changes);
  return { plan: selectedPlan({ ...run, ...planned }), migrated, changes };
}
