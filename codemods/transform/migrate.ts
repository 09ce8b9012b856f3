import { resolve } from 'node:path';
import { diagnosticsOf, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { formatDiagnostic } from '../../compiler/diagnostics/format.js';
import { runWriting } from '../commands/run.js';
import { rewriteChecked } from '../commands/type-check/index.js';
import { planProject } from '../pipeline.js';
import type { Plan } from '../plan/types.js';
import type { FileChange, Project } from '../project/types.js';
import type { Outcome, Request } from './protocol.js';

/**
 * Does what `apply` does for the request's paths. When an `earlier` request of the run knew only
 * some of them, this starts again from the project as it was, so the result is still one round's.
 */
export async function migrate(request: Request, earlier: Outcome | null): Promise<Outcome> {
  const { config, paths, options } = request;
  const written = options.dry ? [] : (earlier?.changes ?? []);
  const onNotice = (notice: Diagnostic): void => {
    if (!options.silent) process.stderr.write(`${formatDiagnostic(notice)}\n`);
  };
  try {
    return await runWriting({ config, dryRun: options.dry, onNotice }, async (run, commit) => {
      const project = asBefore(run.project, written);
      const planned = written.length > 0 ? planProject(project) : run;
      const selected = selectFiles(run.project, planned.plan, request);
      const { changes } =
        selected?.length === 0
          ? { changes: [] }
          : await rewriteChecked(project, planned, {
              paths: selected,
              all: Boolean(options.all),
              typeCheck: String(options['type-check']) !== 'false',
              onNotice,
            });
      await commit(since(written, changes));
      const skipped = planned.plan.skippedFiles.map(
        ({ location, message }) =>
          [
            resolve(run.project.directory, location.file),
            `${message} (line ${location.line})`,
          ] as const,
      );
      return { time: Date.now(), paths, changes, skipped, failure: null };
    });
  } catch (error) {
    for (const diagnostic of diagnosticsOf(error)) {
      process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
    }
    const failure = diagnosticsOf(error).at(-1)!.message;
    return { time: Date.now(), paths, changes: written, skipped: [], failure };
  }
}

/** The components' files among those that jscodeshift picked; undefined when that is all of them. */
function selectFiles(project: Project, plan: Plan, { paths }: Request): string[] | undefined {
  const picked = new Set(paths);
  const files = new Set(
    [...plan.components, ...plan.roots].map(({ file }) => resolve(project.directory, file)),
  );
  const selected = [...files].filter((file) => picked.has(file));
  return selected.length === files.size ? undefined : selected;
}

function asBefore(project: Project, written: readonly FileChange[]): Project {
  const sources = new Map(project.sources);
  for (const { path, before } of written) {
    if (before === null) sources.delete(path);
    else sources.set(path, before);
  }
  return { ...project, sources };
}

/** The changes from what is `written` to what is `wanted`, which both start from the same files. */
function since(written: readonly FileChange[], wanted: readonly FileChange[]): FileChange[] {
  const changes = new Map<string, FileChange>(
    written.map(({ path, before, after }) => [path, { path, before: after, after: before }]),
  );
  for (const change of wanted) {
    changes.set(change.path, { ...(changes.get(change.path) ?? change), after: change.after });
  }
  return [...changes.values()].filter(({ before, after }) => before !== after);
}
