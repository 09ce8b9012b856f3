import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { withExamples, withSharedOptions } from '../options.js';

export function addMigrateCommands(program: Command): void {
  const migrate = program.command('migrate').description('move legacy components to Isograph');
  withExamples(migrate, [
    ['iso migrate plan', 'See what can move now, and what is in the way'],
    ['iso migrate apply', 'Migrate the ready leaves'],
    ['iso migrate verify', 'Check that they render as they did at the last commit'],
  ]);

  const command = (name: string, description: string): Command =>
    migrate
      .command(name)
      .description(description)
      .argument('[paths...]', 'only the components in these files and folders', addPath);

  const plan = command('plan', 'show what is ready, what waits, and what is blocked and why')
    .option('--json', 'print the plan as JSON')
    .option('--html <file>', 'write the plan as one self-contained page')
    .action(async (paths, options) => (await import('./plan.js')).plan(paths, options));
  withExamples(withSharedOptions(plan), [
    ['iso migrate plan src/feed', 'The plan for one folder'],
    ['iso migrate plan --html plan.html', 'The component graph, with each reason and diff'],
  ]);

  const apply = command('apply', 'migrate the ready components and their callers, then compile')
    .option('--all', 'repeat upward until nothing is ready')
    .option('--no-type-check', "don't check the result with the project's TypeScript")
    .option('--dry-run', 'print the changes as a diff, and write nothing')
    .action(async (paths, options) => (await import('./apply.js')).apply(paths, options));
  withExamples(withSharedOptions(apply), [
    ['iso migrate apply src/Byline.jsx --dry-run', 'See what one leaf would become'],
    ['iso migrate apply --all', 'Migrate all that can be'],
  ]);

  const verify = command('verify', 'render migrated components as they were and as they are')
    .option('--base <ref>', 'the git ref that holds the app as it was', 'HEAD')
    .option('--json', 'print the result as JSON')
    .option('--time-limit <seconds>', 'how long one component may take (default: 60)', toSeconds)
    .action(async (paths, options) => (await import('./verify.js')).verify(paths, options));
  withExamples(withSharedOptions(verify), [
    ['iso migrate verify', 'After apply, before you commit'],
    ['iso migrate verify --base main', 'Compare a branch with where it started'],
  ]);

  const finish = command('finish', 'turn roots into plain Isograph, and remove unused scaffolding')
    .option('--dry-run', 'print the changes as a diff, and write nothing')
    .action(async (paths, options) => (await import('./finish.js')).finish(paths, options));
  withExamples(withSharedOptions(finish), [
    ['iso migrate finish src/PostPage.jsx', "End one page's experiment"],
  ]);
}

function addPath(path: string, paths: readonly string[] = []): string[] {
  if (!existsSync(path)) throw new InvalidArgumentError('There is no such file or folder.');
  return [...paths, path];
}

function toSeconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}
