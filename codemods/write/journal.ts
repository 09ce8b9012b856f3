import { existsSync, renameSync, rmSync } from 'node:fs';
import { unlink } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { fileErrorCause } from '../../compiler/text/encoding.js';
import { contains, displayPath } from '../project/paths.js';
import { refuse } from '../project/refuse.js';
import { digest, readIfPresent, removeFolderIfEmpty, stateFolder, writeDurably } from './state.js';

/** What a run is about to do, on disk before it does any of it. Paths are real and absolute. */
export interface Journal {
  readonly entries: readonly JournalEntry[];
  /** The folders that it creates, parents first. */
  readonly folders: readonly string[];
}

export interface JournalEntry {
  readonly file: string;
  /** Digests of the bytes; null where there is no file. */
  readonly before: string | null;
  readonly after: string | null;
  /** An artifact, in which nobody's work can be lost. */
  readonly generated: boolean;
}

export interface Recovery {
  readonly restored: readonly string[];
  /** Files edited since the interrupted run replaced them, each with a copy of its earlier text. */
  readonly kept: readonly { readonly file: string; readonly original: string | null }[];
}

// Beside the file, since a rename is only atomic within one mount.
const beside = (file: string, role: string): string =>
  join(dirname(file), `.${basename(file)}.iso-${role}`);
export const stagedPath = (file: string): string => beside(file, 'new');
export const backupPath = (file: string): string => beside(file, 'old');

/** The journal's name is the state of the run, and a rename moves it on in one step. */
type Stage = 'draft' | 'open' | 'committed';
const journalFile = (directory: string, stage: Stage): string =>
  join(stateFolder(directory), `journal-${stage}.json`);

export async function openJournal(directory: string, journal: Journal): Promise<void> {
  const stored: Journal = mapPaths(journal, (path) => displayPath(directory, path));
  const draft = journalFile(directory, 'draft');
  try {
    await writeDurably(draft, Buffer.from(JSON.stringify(stored)));
    renameSync(draft, journalFile(directory, 'open'));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

export function commitJournal(directory: string): void {
  renameSync(journalFile(directory, 'open'), journalFile(directory, 'committed'));
}

/** Drops the backups of a committed run. */
export async function closeJournal(directory: string, journal: Journal): Promise<void> {
  // Freeing a file's blocks waits on the disk, and took most of a large run when done in turn.
  const backups = journal.entries.filter(({ before }) => before !== null);
  const results = await Promise.allSettled(backups.map(({ file }) => unlink(backupPath(file))));
  for (const result of results) {
    if (result.status === 'rejected' && result.reason.code !== 'ENOENT') throw result.reason;
  }
  for (const { file } of journal.entries.filter(({ after }) => after === null)) {
    for (
      let folder = dirname(file);
      /[\\/]__isograph[\\/]/.test(folder);
      folder = dirname(folder)
    ) {
      removeFolderIfEmpty(folder);
    }
  }
  rmSync(journalFile(directory, 'committed'));
}

/** Each step looks at what is on disk, so this can itself be interrupted and run again. */
export function rollBack(directory: string, journal: Journal): Recovery {
  const restored: string[] = [];
  const kept: Recovery['kept'][number][] = [];
  for (const { file, before, after, generated } of journal.entries.toReversed()) {
    const backup = backupPath(file);
    const hasBackup = existsSync(backup);
    const wasReached = before === null || hasBackup;
    const now = wasReached ? digest(readIfPresent(file)) : before;
    if (now !== before && (now === after || generated)) {
      if (before === null) rmSync(file, { force: true });
      else renameSync(backup, file);
      if (!generated) restored.push(file);
    } else if (now !== before && !existsSync(stagedPath(file))) {
      const isDistinct = hasBackup && digest(readIfPresent(backup)) !== now;
      const original = isDistinct ? unusedName(`${file}.orig`) : null;
      if (original !== null) renameSync(backup, original);
      kept.push({ file, original });
    }
    // The backup goes first: alone, it would say that the file had been replaced.
    if (hasBackup) rmSync(backup, { force: true });
    if (existsSync(stagedPath(file))) rmSync(stagedPath(file));
  }
  for (const folder of journal.folders.toReversed()) removeFolderIfEmpty(folder);
  rmSync(journalFile(directory, 'open'));
  return { restored: restored.sort(), kept };
}

/** Undoes a run that was cut short, if there was one. The caller holds the lock. */
export async function recover(
  directory: string,
  roots: readonly string[],
): Promise<Recovery | null> {
  const draft = journalFile(directory, 'draft');
  const committed = readJournal(directory, 'committed', roots);
  const open = readJournal(directory, 'open', roots);
  try {
    if (existsSync(draft)) rmSync(draft);
    if (committed !== null) await closeJournal(directory, committed);
    return open && rollBack(directory, open);
  } catch (error) {
    refuse(restoreFailure(error));
  }
}

export function restoreFailure(error: unknown): Diagnostic {
  return {
    severity: 'error',
    code: 'restore-failed',
    file: (error as NodeJS.ErrnoException).path,
    message: `The files that an unfinished run replaced can't all be restored: ${fileErrorCause(error)}.`,
    hint: 'Their originals are safe. Fix that and run any `iso migrate` command, which restores them.',
  };
}

function readJournal(directory: string, stage: Stage, roots: readonly string[]): Journal | null {
  const file = journalFile(directory, stage);
  const bytes = readIfPresent(file);
  if (bytes === null) return null;
  try {
    return mapPaths(JSON.parse(bytes.toString()) as Journal, (stored) => {
      const path = resolve(directory, stored);
      if (roots.some((root) => contains(root, path))) return path;
      throw new Error(`${stored} is outside the project`);
    });
  } catch (error) {
    refuse({
      code: 'journal-damaged',
      file,
      message: `An earlier run was interrupted, and its journal can't be used: ${(error as Error).message}.`,
      hint: 'Each file that it replaced has its original beside it, as `.<name>.iso-old`. Put those back, then delete the journal.',
    });
  }
}

function mapPaths(journal: Journal, change: (path: string) => string): Journal {
  return {
    entries: journal.entries.map((entry) => ({ ...entry, file: change(entry.file) })),
    folders: journal.folders.map(change),
  };
}

function unusedName(name: string): string {
  let candidate = name;
  for (let count = 2; existsSync(candidate); count++) candidate = `${name}${count}`;
  return candidate;
}
