import { runCommand } from '../measure/command.js';
import { alternate, type Side } from '../measure/rounds.js';
import { count, memoryLine, timeLine } from '../report/line.js';
import { checkArtifacts } from '../tools/artifacts.js';
import { compilers, removeArtifacts, type Compiler } from '../tools/compilers.js';
import type { Workspace } from '../workspace.js';
import type { Row } from './row.js';

export const compile: Row = async ({ workspace, options: { pages, rounds = 7 } }) => {
  const sides = compilers.map((compiler) => coldCompile(workspace, compiler, pages));
  const series = await alternate(sides, rounds);
  const job = `Cold compile, ${count(pages)} pages`;
  return [
    timeLine(job, series, ['Isograph'], 1),
    memoryLine(`${job}, peak memory`, series[0]!, 300e6),
  ];
};

export function coldCompile(workspace: Workspace, compiler: Compiler, pages: number): Side {
  const project = workspace.project(`compile-${compiler.name}-${pages}`, compiler.dialect, pages);
  return {
    name: compiler.name,
    async run() {
      removeArtifacts(project);
      const { sample } = await runCommand(compiler.command, project);
      checkArtifacts(project, pages);
      return sample;
    },
  };
}
