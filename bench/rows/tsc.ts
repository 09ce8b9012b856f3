import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand, type Command } from '../measure/command.js';
import { alternate, type Side } from '../measure/rounds.js';
import { count, timeLine } from '../report/line.js';
import { checkArtifacts } from '../tools/artifacts.js';
import { isographCompiler, ourCompiler, type Compiler } from '../tools/compilers.js';
import { times } from '../workload/data.js';
import { sourceFile } from '../workload/generate.js';
import { names, page } from '../workload/page.js';
import { checkout, type Workspace } from '../workspace.js';
import type { Row } from './row.js';

const tsconfig = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    jsx: 'react-jsx',
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'Bundler',
    types: [],
    paths: { '@iso': ['./src/__isograph/iso.ts'] },
  },
  include: ['src'],
};

// Close to its limit, the heap would cost the larger side more time in garbage collection.
const command: Command = [
  process.execPath,
  '--max-old-space-size=8192',
  join(checkout, 'node_modules/typescript/bin/tsc'),
];
const [noSuchProperty, possiblyNull] = ['TS2339', 'TS18047'];
const foundErrors = 2;

export const tsc: Row = async ({ workspace, options: { pages, rounds } }) => {
  const sides = [
    await typeCheck(workspace, ourCompiler, pages),
    { ...(await typeCheck(workspace, isographCompiler, pages)), rounds: rounds ?? 1 },
  ];
  const job = `\`tsc\` over ${count(pages)} pages and their artifacts`;
  return [timeLine(job, await alternate(sides, rounds ?? 3), [isographCompiler.name], 0.12)];
};

/** Types that had decayed to `any` would be fast and silent, so there are errors to be found. */
async function typeCheck(workspace: Workspace, compiler: Compiler, pages: number): Promise<Side> {
  const project = workspace.project(`tsc-${compiler.name}`, 'iso', pages);
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(tsconfig));
  const planted = sourceFile('iso', 'Avatar', pages - 1);
  const source = readFileSync(join(project, planted), 'utf8');
  writeFileSync(join(project, planted), source.replace('data.login', 'data.email'));
  await runCommand(compiler.command, project);
  checkArtifacts(project, pages);

  const expected = [`${planted} ${noSuchProperty}`, ...times(pages, nullErrors).flat()].sort();
  return {
    name: compiler.name,
    async run() {
      const { sample, stdout } = await runCommand(command, project, foundErrors);
      const errors = stdout.split('\n').filter((line) => /^\S/.test(line));
      const found = errors.map((line) => line.replace(/\(\d+,\d+\): error (TS\d+).*/, ' $1'));
      assert.deepEqual(found.sort(), expected);
      return sample;
    },
  };
}

/** The schema lets a connection's nodes be null, and a list reads two fields of each unguarded. */
function nullErrors(index: number): string[] {
  return names.flatMap((name) => {
    const lists = page[name].children.filter(({ kind }) => kind === 'Connection');
    return times(lists.length * 2, () => `${sourceFile('iso', name, index)} ${possiblyNull}`);
  });
}
