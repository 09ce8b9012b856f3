import { readdirSync, realpathSync } from 'node:fs';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { displayPath } from '../project/paths.js';
import type { FileChange } from '../project/types.js';
import { readAuthorship } from './authorship.js';
import { recover, type Recovery } from './journal.js';
import { acquireLock } from './lock.js';
import { prepareWrites, realPathOf, type GeneratedFile, type Write } from './prepare.js';
import { stateFolder } from './state.js';
import { transact } from './transaction.js';

export interface SessionOptions {
  /** Where the lock and the journal go: the folder of `isograph.config.json`. It must exist. */
  readonly directory: string;
  /** Nothing is written outside these. By default, `directory`. */
  readonly folders?: readonly string[];
  /** `__isograph`, which the config may put outside `folders`. */
  readonly artifacts?: string;
  /** Told of a wait for another run, a restored project, and uncommitted changes. */
  readonly onNotice?: (notice: Diagnostic) => void;
  /** How many milliseconds to wait for another run. */
  readonly patience?: number;
}

/**
 * Makes all of the changes, or none and throws a DiagnosticError. It returns those that it made:
 * a file that holds someone's uncommitted work is not deleted.
 */
export type WriteAll = (
  changes: readonly FileChange[],
  generated?: readonly GeneratedFile[],
) => Promise<readonly FileChange[]>;

/**
 * Runs `work` with the project to itself, once any interrupted run has been undone. Read the files
 * inside `work`, since the run before may be changing them until then.
 */
export async function withWriteAccess<T>(
  options: SessionOptions,
  work: (writeAll: WriteAll) => Promise<T>,
): Promise<T> {
  const { onNotice = () => {}, patience = 30_000 } = options;
  const directory = realpathSync(options.directory);
  const roots = (options.folders ?? [directory]).map((folder) => realpathSync(folder));
  const writable = options.artifacts ? [...roots, realPathOf(options.artifacts)] : roots;
  const list = (writes: readonly Write[]): string =>
    writes.map(({ file }) => `\n  ${displayPath(directory, file)}`).join('');

  const release = await acquireLock(directory, {
    patience,
    onWait: (pid) =>
      onNotice({
        severity: 'notice',
        code: 'waiting-for-lock',
        message: `Waiting for another run (process ${pid}) to end.`,
      }),
  });
  try {
    const recovery = await recover(directory, writable);
    if (recovery !== null) describeRecovery(recovery, directory).forEach((x) => onNotice(x));
    return await work(async (changes, generated = []) => {
      const writes = prepareWrites(writable, changes, generated);
      const authorship = readAuthorship(directory, roots, writes);
      const spared = authorship.foreign.filter(({ after }) => after === null);
      const mixed = authorship.foreign.filter(({ after }) => after !== null);
      for (const { file } of spared) {
        const message =
          'Nothing uses this any more, but it has uncommitted changes, so it is kept.';
        onNotice({ severity: 'warning', code: 'file-kept', file, message });
      }
      if (mixed.length > 0) {
        onNotice({
          severity: 'warning',
          code: 'uncommitted-changes',
          message: 'Rewriting files that have uncommitted changes.',
          hint: `The changes are kept, but git will show them mixed with ours in:${list(mixed)}`,
        });
      }
      const isSpared = ({ path }: FileChange): boolean =>
        spared.some(({ file }) => file === realPathOf(path));
      const made = changes.filter((change) => !isSpared(change));
      await transact(
        directory,
        writes.filter((write) => !spared.includes(write)),
      );
      authorship.record();
      return made;
    });
  } finally {
    release();
  }
}

/** For commands that only read: they must not see a project that is half rewritten. */
export async function settle(options: SessionOptions): Promise<void> {
  let names: string[];
  try {
    names = readdirSync(stateFolder(options.directory));
  } catch {
    return;
  }
  if (names.some((name) => /^(lock|journal)-/.test(name))) {
    await withWriteAccess(options, async () => {});
  }
}

function describeRecovery({ restored, kept }: Recovery, directory: string): Diagnostic[] {
  const files = `${restored.length} ${restored.length === 1 ? 'file' : 'files'}`;
  return [
    {
      severity: 'warning',
      code: 'project-restored',
      message: `An earlier run was interrupted. The project is restored: it had changed ${files}.`,
    },
    ...kept.map(({ file, original }): Diagnostic => ({
      severity: 'warning',
      code: 'edit-kept',
      file,
      message: 'This was edited after the interrupted run wrote it, so it is left as it is.',
      hint: original
        ? `Its text from before that run is in ${displayPath(directory, original)}.`
        : undefined,
    })),
  ];
}
