import type { Plan } from '../plan/types.js';
import { listOf } from '../report/summary.js';
import { finish as finishRoots, type Finish } from '../rewrite/finish/finish.js';
import type { FinishOptions } from './options.js';
import { selectedPlan } from './plan.js';
import { runWriting, type Commit, type Run } from './run.js';

export interface FinishResult extends Finish {
  /** The plan that the run started from. */
  readonly plan: Plan;
}

/**
 * `iso migrate finish`. A root with open points is left as it is and listed under `refused`. Either
 * writes every change, or throws a DiagnosticError and writes none.
 */
export function finishMigration(options: FinishOptions = {}): Promise<FinishResult> {
  return runWriting(options, (run, commit) => finish(run, commit, options));
}

export async function finish(
  run: Run,
  commit: Commit,
  options: FinishOptions,
): Promise<FinishResult> {
  options.onProgress?.('Rewriting', 0, 0);
  const result = await finishRoots(run.index, run.plan, run.rewrites, run.paths);
  const changes = await commit(result.changes);
  if (result.switched.length > 0) {
    options.onNotice?.({
      severity: 'warning',
      code: 'strategy-switched',
      message: `The strategy module did not have ${listOf(result.switched, 5)} on 'Isograph'.`,
      hint: 'A finished root always reads from GraphQL. Try it there before you ship.',
    });
  }
  return { ...result, changes, plan: selectedPlan(run) };
}
