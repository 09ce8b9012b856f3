/** Each of these rows compares us with ourselves, at ten times the size. */
import { runCommand } from '../measure/command.js';
import { alternate, median, type Series, type Side } from '../measure/rounds.js';
import { count, memoryOf, ours, timeLine, type Figure, type Line } from '../report/line.js';
import { clients } from '../tools/clients.js';
import { ourCompiler } from '../tools/compilers.js';
import { checkPlan } from '../tools/migration.js';
import { pageData } from '../workload/data.js';
import type { Workspace } from '../workspace.js';
import { applyAll } from './apply.js';
import { coldCompile } from './compile.js';
import type { Row } from './row.js';
import { pageJob, samplesOf, type Normalized } from './store.js';

const factor = 10;
const limit = 12;

export const scaleCompile = overPages('Cold compile', 3, (workspace, pages) =>
  coldCompile(workspace, ourCompiler, pages),
);
export const scalePlan = overPages('`migrate plan --json`', 1, plan);
export const scaleApply = overPages('`migrate apply --all`', 1, applyAll);

/** The memory is the store's own: in the peak of the process, Node's would hide it. */
export const scaleNormalize: Row = async ({ workspace, options: { records, rounds = 3 } }) => {
  const all = await clients(workspace, [ours, 'Isograph', 'Relay']);
  const sides = all.flatMap((client) =>
    [records * factor, records].map((size) => {
      const data = pageData(size, 'project');
      const name = `${client.name}, ${count(size)} records`;
      return { ...pageJob<Normalized>(client, 'normalize', data, data), name };
    }),
  );
  const series = await alternate(sides, rounds);
  const held = ({ name, samples }: Series<Normalized>): Figure => ({
    name,
    value: median(samples.map(({ storeBytes }) => storeBytes)),
  });
  const job = `Normalize ${count(records * factor)} records`;
  return [
    timeLine(job, samplesOf(series), [sides[1]!.name], limit),
    growthLine(`${job}, memory of the store`, held(series[0]!), held(series[1]!)),
  ];
};

function overPages(
  what: string,
  largeRounds: number,
  sideAt: (workspace: Workspace, pages: number) => Side,
): Row {
  return async ({ workspace, options: { pages, rounds } }) => {
    const at = (size: number): Side => ({
      ...sideAt(workspace, size),
      name: `${ours}, ${count(size)} pages`,
    });
    const sides = [{ ...at(pages * factor), rounds: rounds ?? largeRounds }, at(pages)];
    const series = await alternate(sides, rounds ?? 3);
    const job = `${what}, ${count(pages * factor)} pages`;
    return [
      timeLine(job, series, [sides[1]!.name], limit),
      growthLine(`${job}, peak memory`, memoryOf(series[0]!), memoryOf(series[1]!)),
    ];
  };
}

function growthLine(job: string, large?: Figure, small?: Figure): Line {
  return { job, unit: 'bytes', ours: large, peer: small, limit };
}

function plan(workspace: Workspace, pages: number): Side {
  return {
    name: ours,
    async run() {
      const project = workspace.project(`plan-${pages}`, 'legacy', pages);
      const { sample, stdout } = await runCommand(
        [...ourCompiler.command, 'migrate', 'plan', '--json'],
        project,
      );
      checkPlan(stdout, pages);
      return sample;
    },
  };
}
