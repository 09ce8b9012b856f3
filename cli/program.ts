import { existsSync, readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { compile } from './compile.js';
import type { InitFlags } from './init.js';
import { addMigrateCommands } from './migrate/index.js';
import { withExamples, withSharedOptions } from './options.js';

export function createProgram(): Command {
  const program = new Command('iso')
    .description('Compile Isograph literals, and move a React app to Isograph leaf by leaf.')
    .version(readVersion())
    .showHelpAfterError('Run the command with --help to see how it is used.')
    .exitOverride();
  addCompileCommand(program);
  addInitCommand(program);
  addMigrateCommands(program);
  return withExamples(program, [
    ['iso init --schema schema.graphql', 'Set up an existing app'],
    ['iso', 'Write the artifacts'],
    ['iso migrate plan', 'See what can be migrated'],
  ]);
}

function addCompileCommand(program: Command): void {
  const command = program
    .command('compile')
    .description('write the artifacts (the default command)')
    .option('--watch', 'compile again after each change')
    .addOption(
      new Option('--check', 'write nothing, and fail if the artifacts are stale').conflicts(
        'watch',
      ),
    )
    .action(compile);
  withExamples(withSharedOptions(command), [
    ['iso --watch', 'Keep the artifacts up to date while you work'],
    ['iso compile --check', 'In CI: fail on an error or a stale artifact'],
  ]);
}

function addInitCommand(program: Command): void {
  const command = program
    .command('init')
    .description('set up an existing app: config, @iso alias, build plugin')
    .option('--schema <file or URL>', 'the GraphQL schema, or an endpoint to download it from')
    .option('--endpoint <URL or path>', 'where GraphQL is served; with it, `apply` writes roots')
    .option('--header <"Name: value">', 'a header for the download; may be repeated', addHeader)
    .option('--project-root <folder>', 'the folder of the sources (default: a guess, such as src)')
    .option('--dry-run', 'say what would change, and write nothing')
    .action(async (flags: InitFlags) => {
      if (flags.schema === undefined && !existsSync(flags.config)) {
        command.error("error: required option '--schema <file or URL>' not specified");
      }
      await (await import('./init.js')).init(flags);
    });
  withExamples(withSharedOptions(command), [
    ['iso init --schema schema.graphql', 'Use a schema file'],
    ['iso init --endpoint /graphql', 'Say where GraphQL is served'],
    ['iso init --schema http://localhost:4000/graphql', 'Download the schema from a server'],
  ]);
}

function addHeader(header: string, headers: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(header) ?? [];
  if (name === undefined || value === undefined) {
    throw new InvalidArgumentError('Write it as "Name: value".');
  }
  return { ...headers, [name.toLowerCase()]: value };
}

function readVersion(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
