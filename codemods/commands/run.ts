import { existsSync, realpathSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { loadConfig } from '../../compiler/config/load.js';
import type { Config } from '../../compiler/config/types.js';
import {
  DiagnosticError,
  diagnosticsOf,
  isError,
  type Diagnostic,
} from '../../compiler/diagnostics/diagnostic.js';
import { compileProject } from '../../compiler/project.js';
import { parseSource } from '../../compiler/sources/parse.js';
import { planProject, type Planned } from '../pipeline.js';
import { loadProject } from '../project/load.js';
import { contains, displayPath } from '../project/paths.js';
import { refuse } from '../project/refuse.js';
import type { FileChange, Project } from '../project/types.js';
import { projectFolders } from '../project/workspace.js';
import { settle, withWriteAccess, type SessionOptions, type WriteAll } from '../write/session.js';
import { compileChanges, sourceChanges } from './compile-changes.js';
import type { FinishOptions, MigrationOptions } from './options.js';

/** What each command starts from. */
export interface Run extends Planned {
  readonly project: Project;
  /** Absolute, and spelt as the project's files are; undefined for the whole project. */
  readonly paths: string[] | undefined;
}

/** Checks the changes and, unless the run is dry, writes them with their artifacts. Gives those made. */
export type Commit = (changes: readonly FileChange[]) => Promise<readonly FileChange[]>;

export async function startReading(options: MigrationOptions): Promise<Run> {
  const config = loadConfig(options.config);
  await settle(sessionOf(config, options));
  return start(config, options);
}

export async function runWriting<T>(
  options: FinishOptions,
  work: (run: Run, commit: Commit) => Promise<T>,
): Promise<T> {
  const go = (run: Run, writeAll: WriteAll | null): Promise<T> =>
    work(run, (changes) => commit(run.project, changes, writeAll, options));
  if (options.dryRun) return go(await startReading(options), null);
  const config = loadConfig(options.config);
  return withWriteAccess(sessionOf(config, options), (writeAll) =>
    go(start(config, options), writeAll),
  );
}

export function sessionOf(config: Config, { onNotice }: MigrationOptions): SessionOptions {
  const folders = projectFolders(config).filter((folder) => existsSync(folder));
  return { directory: config.directory, folders, artifacts: config.artifactDirectory, onNotice };
}

function start(config: Config, { paths = [], onProgress }: MigrationOptions): Run {
  const selected = paths.length === 0 ? undefined : paths.map((path) => locate(config, path));
  onProgress?.('Reading', 0, 0);
  const project = loadProject(config);
  return { project, ...planProject(project, onProgress), paths: selected };
}

function locate(config: Config, given: string): string {
  const path = resolve(given);
  const fail = (message: string): never => refuse({ code: 'unknown-path', message });
  if (!existsSync(path)) fail(`There is no file or folder \`${given}\`.`);
  const real = realpathSync(path);
  for (const folder of projectFolders(config)) {
    if (contains(folder, path) || contains(path, folder)) return path;
    // The working directory and the config may reach one folder by different links.
    const realFolder = realpathSync(folder);
    if (contains(realFolder, real)) return join(folder, relative(realFolder, real));
  }
  return fail(`\`${given}\` is outside the project of ${config.file}.`);
}

async function commit(
  project: Project,
  changes: readonly FileChange[],
  writeAll: WriteAll | null,
  { onProgress, onNotice }: MigrationOptions,
): Promise<readonly FileChange[]> {
  const { config, schema } = project;
  const syntaxErrors = sourceChanges(project, changes).flatMap(
    ({ path, after }, index): readonly Diagnostic[] => {
      onProgress?.('Checking', index, changes.length);
      try {
        if (after !== null) parseSource(after, path, { attachComment: false });
        return [];
      } catch (error) {
        return diagnosticsOf(error);
      }
    },
  );
  if (syntaxErrors.length > 0) throw ourFault(project, syntaxErrors);

  onProgress?.('Compiling', 0, 0);
  const compiled = await compileChanges(project, changes);
  if (!compiled.ok) {
    const untouched = await compileProject(config, { dryRun: true, schema });
    if (untouched.ok) throw ourFault(project, compiled.diagnostics.filter(isError));
    throw new DiagnosticError([
      ...untouched.diagnostics.filter(isError),
      {
        severity: 'error',
        code: 'does-not-compile',
        message: 'The project does not compile, so no file was changed.',
        hint: 'Fix the errors above and run again.',
      },
    ]);
  }
  for (const diagnostic of compiled.diagnostics) onNotice?.(diagnostic);

  onProgress?.('Writing', 0, 0);
  return writeAll ? writeAll(changes, compiled.changes) : changes;
}

function ourFault(project: Project, errors: readonly Diagnostic[]): DiagnosticError {
  const files = errors.flatMap(({ location, file }) => location?.file ?? file ?? []);
  const names = [...new Set(files)].map((file) => displayPath(project.directory, file));
  return new DiagnosticError([
    ...errors,
    {
      severity: 'error',
      code: 'rewrite-failed',
      message: 'The rewritten code would have the errors above, so no file was changed.',
      hint: `This is a bug in isograph-migrate. To go on without those files, list them under "ignore" in isograph.migration.json: ${JSON.stringify(names)}`,
    },
  ]);
}
