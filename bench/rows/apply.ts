import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand, type Command } from '../measure/command.js';
import { alternate, type Side } from '../measure/rounds.js';
import { count, memoryLine, ours, timeLine } from '../report/line.js';
import { ourCompiler } from '../tools/compilers.js';
import { checkMigrated } from '../tools/migration.js';
import { benchFolder, filesUnder, type Workspace } from '../workspace.js';
import type { Row } from './row.js';

// `--no-babel` spares it the loading of a compiler for the transform, which needs none.
const jscodeshift: Command = [
  process.execPath,
  join(benchFolder, 'node_modules/jscodeshift/bin/jscodeshift.js'),
  `--transform=${join(benchFolder, 'apps/codemod/transform.cjs')}`,
  '--no-babel',
  '--fail-on-error',
  'src',
];

export const apply: Row = async ({ workspace, options: { pages, rounds = 3 } }) => {
  const peer = trivialPass(workspace, pages);
  const series = await alternate([applyAll(workspace, pages), peer], rounds);
  const job = `\`migrate apply --all\`, ${count(pages)} pages`;
  return [
    timeLine(job, series, [peer.name], 1),
    memoryLine(`${job}, peak memory`, series[0]!, 1e9),
  ];
};

export function applyAll(workspace: Workspace, pages: number): Side {
  return {
    name: ours,
    async run() {
      const project = workspace.project(`apply-${pages}`, 'legacy', pages);
      const { sample } = await runCommand(
        [...ourCompiler.command, 'migrate', 'apply', '--all'],
        project,
      );
      await checkMigrated(project, pages);
      return sample;
    },
  };
}

function trivialPass(workspace: Workspace, pages: number): Side {
  return {
    name: 'jscodeshift',
    async run() {
      const project = workspace.project('jscodeshift', 'legacy', pages);
      const files = filesUnder(join(project, 'src'));
      const read = (): string[] => files.map((file) => readFileSync(file, 'utf8'));
      const expected = read().map((text) => text.replaceAll('div>', 'section>'));
      const { sample } = await runCommand(jscodeshift, project);
      assert.deepEqual(read(), expected);
      return sample;
    },
  };
}
