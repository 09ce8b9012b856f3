import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { addMigrateCommands } from './migrate/index.js';
import { withExamples } from './options.js';

export function createProgram(): Command {
  const program = new Command('iso')
    .description('Compile Isograph literals, and move a React app to Isograph leaf by leaf.')
    .version(readVersion())
    .showHelpAfterError('Run the command with --help to see how it is used.')
    .exitOverride();
  addMigrateCommands(program);
  return withExamples(program, [
    ['iso init --schema schema.graphql', 'Set up an existing app'],
    ['iso', 'Write the artifacts'],
    ['iso migrate plan', 'See what can be migrated'],
  ]);
}

function readVersion(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
