import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../measure/command.js';
import { alternate, type Sample, type Side } from '../measure/rounds.js';
import { count, ours, timeLine } from '../report/line.js';
import { checkPlan } from '../tools/migration.js';
import { sourceFile } from '../workload/generate.js';
import { benchFolder, type Workspace } from '../workspace.js';
import type { Row } from './row.js';

interface Planned {
  readonly sample: Sample;
  readonly plan: unknown;
}

const edited = sourceFile('legacy', 'Page', 0);
const addition = 'export const Added = ({ repository }) => <b>{repository.name_with_owner}</b>;\n';

/** Compares us with ourselves: a process that has planned before, and a new one. */
export const replan: Row = async ({ workspace, options: { pages, rounds = 3 } }) => {
  const runs = await alternate([planAroundEdit(workspace, pages)], rounds);
  const series = [ours, 'a first plan, in a new process'].map((name, side) => ({
    name,
    samples: runs[0]!.samples.map((pair) => pair[side]!),
  }));
  return [timeLine(`Plan again after one edit, ${count(pages)} pages`, series, [series[1]!.name])];
};

function planAroundEdit(workspace: Workspace, pages: number): Side<[again: Sample, first: Sample]> {
  return {
    name: ours,
    async run() {
      const project = workspace.project(`replan-${pages}`, 'legacy', pages);
      const script = join(project, 'replan.mjs');
      copyFileSync(join(benchFolder, 'apps/codemod/replan.mjs'), script);
      const plans = async (...args: string[]): Promise<Planned[]> =>
        JSON.parse((await runCommand([process.execPath, script, ...args], project)).stdout);
      const [before, again] = await plans(edited, addition);
      const [first] = await plans();
      checkPlan(JSON.stringify(before!.plan), pages);
      assert.notDeepEqual(again!.plan, before!.plan);
      assert.deepEqual(again!.plan, first!.plan);
      return [again!.sample, first!.sample];
    },
  };
}
