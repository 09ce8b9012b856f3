import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { loadConfig } from '../compiler/config/load.js';
import type { Config } from '../compiler/config/types.js';
import { isError } from '../compiler/diagnostics/diagnostic.js';
import { compileAndTell } from '../compiler/project.js';
import type { CompileResult } from '../compiler/session.js';
import { printDiagnostics } from './diagnostics.js';
import type { SharedOptions } from './options.js';
import { tuneIfShortRun } from './short-run.js';
import { createTerminal, type Terminal } from './terminal.js';

export interface CompileFlags extends SharedOptions {
  readonly watch?: boolean;
  readonly check?: boolean;
}

const staleFilesShown = 10;

export async function compile({ watch, check, ...flags }: CompileFlags): Promise<void> {
  const terminal = createTerminal(flags.logLevel);
  let config = loadConfig(flags.config);
  if (!check && existsSync(join(config.directory, '.isograph-migrate/journal-open.json'))) {
    await (await import('./recover.js')).recover(config, flags.logLevel);
    // The config may be among the files that were put back.
    config = loadConfig(flags.config);
  }
  if (watch) return watchAndPrint(terminal, config);

  const result = await compileAndTell(config, { check }, tuneIfShortRun);
  printResult(terminal, result, check);
  if (!result.ok) process.exitCode = 1;
}

async function watchAndPrint(terminal: Terminal, config: Config): Promise<void> {
  const { watchProject } = await import('../compiler/watch/watch.js');
  const watcher = watchProject(config, (result) => printResult(terminal, result));
  // A compilation that is under way gets to finish, so that no artifact is left half written.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void watcher.close());
  await watcher.ready;
  terminal.info('Watching for changes. Press Ctrl+C to stop.');
}

function printResult(terminal: Terminal, result: CompileResult, check = false): void {
  const { diagnostics, written, removed, stale, counts } = result;
  printDiagnostics(terminal, diagnostics);
  const errors = diagnostics.filter(isError).length;
  if (errors > 0)
    return terminal.error(terminal.errorColors.red(`Found ${count(errors, 'error')}.`));
  if (check && stale.length > 0) return terminal.error(describeStale(stale));

  for (const file of written) terminal.debug(() => `Wrote ${relative('.', file)}`);
  for (const file of removed) terminal.debug(() => `Removed ${relative('.', file)}`);
  const changes = [
    written.length > 0 && `wrote ${count(written.length, 'file')}`,
    removed.length > 0 && `removed ${count(removed.length, 'file')}`,
  ].filter(Boolean);
  const fields = count(counts.fields, 'client field');
  const compiled = `${fields}, ${count(counts.entrypoints, 'entrypoint')} and ${count(counts.references, 'reference')}`;
  const effect = changes.join(', ') || 'the artifacts are up to date';
  terminal.info(`${terminal.colors.green(check ? 'Checked' : 'Compiled')} ${compiled}: ${effect}.`);
}

function describeStale(stale: readonly string[]): string {
  const rest = stale.length - staleFilesShown;
  return [
    `${count(stale.length, 'artifact')} ${stale.length === 1 ? 'is' : 'are'} stale:`,
    ...stale.slice(0, staleFilesShown).map((file) => `  ${relative('.', file)}`),
    ...(rest > 0 ? [`  and ${rest} more`] : []),
    'Run `iso` to bring them up to date.',
  ].join('\n');
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
