import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { checkout } from './workspace.js';

export interface Options {
  readonly pages: number;
  readonly records: number;
  readonly readers: number;
  readonly navigations: number;
  /** Replaces each row's own number of rounds. */
  readonly rounds?: number;
  readonly generator?: string;
  readonly keep?: string;
  /** The folder that holds each row's latest result. */
  readonly results: string;
  readonly write?: boolean;
}

const defaultResults = join(checkout, '.scratch/bench');

export function parseArguments(names: readonly string[]): { rows: string[]; options: Options } {
  const command = new Command('npm run bench --')
    .description('Measures isograph-migrate and its peers on the same work.')
    .addArgument(new Argument('[rows...]', 'the rows to run, by default all').choices(names))
    .option('--pages <n>', 'pages in the project, each of ten components', atLeast(1), 200)
    .option('--records <n>', 'records in a response', atLeast(20), 2000)
    .option('--readers <n>', 'readers or leaves that are mounted', atLeast(10), 1000)
    .option('--navigations <n>', 'pages that are visited', atLeast(100), 1000)
    .option('--rounds <n>', "rounds, in place of each row's own number", atLeast(1))
    .option('--generator <file>', 'run as `node file <iso|relay|legacy> <pages> <folder>`', script)
    .option('--keep <folder>', 'work in this new folder and leave it, for profiling', newFolder)
    .option('--results <folder>', "keep each row's result here", fromUser, defaultResults)
    .option('--write', 'run nothing, and put the kept results into docs/performance.md')
    .option('--no-build', 'use dist/ as it is')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .parse();
  const options = command.opts<Options>();
  if (options.write && command.args.length > 0) {
    command.error('error: --write runs no row. Run the rows first, then --write alone.');
  }
  return { rows: command.args.length > 0 ? command.args : [...names], options };
}

function atLeast(minimum: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= minimum) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number of at least ${minimum}.`);
  };
}

/** npm runs scripts in the package's folder, and says where the user was. */
function fromUser(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

function script(path: string): string {
  if (existsSync(fromUser(path))) return fromUser(path);
  throw new InvalidArgumentError('There is no such file.');
}

function newFolder(path: string): string {
  const folder = fromUser(path);
  if (!existsSync(folder) || readdirSync(folder).length === 0) return folder;
  throw new InvalidArgumentError('The folder is not empty. Remove it, or name another.');
}
