import { constants, copyFileSync, existsSync, linkSync, mkdirSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { DiagnosticError } from '../../compiler/diagnostics/diagnostic.js';
import { refuse } from '../project/refuse.js';
import { backupPath, closeJournal, commitJournal, openJournal } from './journal.js';
import { restoreFailure, rollBack, stagedPath, type Journal } from './journal.js';
import { changedMeanwhile, nothingChanged, unwritable, type Write } from './prepare.js';
import { digest, readIfPresent, stateFolder, writeDurably } from './state.js';

const parallelFlushes = 32;

/**
 * Makes all of the writes or none. The journal goes first, then each new text beside its file, and
 * only then is any file replaced, each by a rename and with its original kept until the end.
 */
export async function transact(directory: string, writes: readonly Write[]): Promise<void> {
  if (writes.length === 0) return;
  for (const { file } of writes.filter(({ before }) => before !== null)) refuseOldBackup(file);
  const journal: Journal = {
    entries: writes.map(({ file, before, after, generated }) => ({
      file,
      before,
      after,
      generated,
    })),
    folders: missingFolders(writes),
  };
  try {
    await openJournal(directory, journal);
  } catch (error) {
    throw unwritable(stateFolder(directory), error);
  }

  try {
    for (const folder of journal.folders)
      attempt(folder, () => mkdirSync(folder, { recursive: true }));
    await stage(writes.filter(({ generated }) => !generated));
    // Artifacts first: a dev server that sees a new source then finds what it imports.
    for (const write of writes.toSorted((a, b) => order(a) - order(b))) {
      attempt(write.file, () => replace(write));
    }
    attempt(stateFolder(directory), () => commitJournal(directory));
  } catch (error) {
    undo(directory, journal, error);
    throw error;
  }
  try {
    await closeJournal(directory, journal);
  } catch {
    // The changes stand. The journal still lists the backups, for the next run to clear.
  }
}

function order({ generated, before, after }: Write): number {
  return after === null ? 3 : generated ? 0 : before === null ? 1 : 2;
}

function attempt(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw error instanceof DiagnosticError ? error : unwritable(file, error);
  }
}

/** With no journal to explain it, a backup may be the only copy of something. */
function refuseOldBackup(file: string): void {
  if (!existsSync(backupPath(file))) return;
  refuse({
    code: 'old-backup',
    file: backupPath(file),
    message: 'This is an original that an interrupted run kept, and its journal is gone.',
    hint: `${nothingChanged} Move it back over the file beside it, or delete it.`,
  });
}

function missingFolders(writes: readonly Write[]): string[] {
  const missing = new Set<string>();
  for (const { file } of writes.filter(({ before }) => before === null)) {
    for (let at = dirname(file); !missing.has(at) && !existsSync(at); at = dirname(at)) {
      missing.add(at);
    }
  }
  return [...missing].sort();
}

async function stage(writes: readonly Write[]): Promise<void> {
  const queue = writes.values();
  let failure: DiagnosticError | undefined;
  // No failure may return while another write is under way, or that file would outlive the undo.
  const work = async (): Promise<void> => {
    for (const { file, bytes, stats } of queue) {
      if (failure !== undefined) return;
      if (bytes === null) continue;
      await writeDurably(stagedPath(file), bytes, stats).catch((error: unknown) => {
        failure ??= unwritable(file, error);
      });
    }
  };
  await Promise.all(Array.from({ length: parallelFlushes }, work));
  if (failure !== undefined) throw failure;
}

function replace({ file, before, bytes, generated }: Write): void {
  if (generated) {
    if (before !== null) renameSync(file, backupPath(file));
    if (bytes !== null) writeFileSync(file, bytes);
    return;
  }
  if (before !== null) keepOriginal(file);
  // Staging takes a while on a large app, and an editor may have saved since the first check.
  if (digest(readIfPresent(file)) !== before) throw changedMeanwhile(file);
  if (bytes === null) rmSync(file);
  else renameSync(stagedPath(file), file);
}

/** A second name for the same file needs no disk space, and brings back its times and its owner. */
function keepOriginal(file: string): void {
  try {
    linkSync(file, backupPath(file));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') throw changedMeanwhile(file);
    // Some disks have no hard links.
    copyFileSync(file, backupPath(file), constants.COPYFILE_FICLONE);
  }
}

function undo(directory: string, journal: Journal, cause: unknown): void {
  try {
    rollBack(directory, journal);
  } catch (error) {
    const causes = cause instanceof DiagnosticError ? cause.diagnostics : [];
    throw new DiagnosticError([
      ...causes.map((diagnostic) => ({ ...diagnostic, hint: undefined })),
      restoreFailure(error),
    ]);
  }
}
