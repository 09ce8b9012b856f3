import { accessSync, constants, existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DiagnosticError, diagnosticsOf } from '../../compiler/diagnostics/diagnostic.js';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { decodeText, encodeText, fileErrorCause } from '../../compiler/text/encoding.js';
import { contains } from '../project/paths.js';
import type { FileChange } from '../project/types.js';
import { refuse } from '../project/refuse.js';
import type { JournalEntry } from './journal.js';
import { digest, readIfPresent } from './state.js';

/** An artifact's new text, or null to delete it. Whatever it holds now may go. */
export interface GeneratedFile {
  readonly path: string;
  readonly text: string | null;
}

/** A change that has passed every check that can be made before writing. */
export interface Write extends JournalEntry {
  readonly bytes: Buffer | null;
  /** Of the file that it replaces. */
  readonly stats: Stats | undefined;
}

export const nothingChanged = 'No file was changed.';

/** Where a path leads, or will once it exists. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path));
}

/** `roots` are real paths. Throws a DiagnosticError with every file that stands in the way. */
export function prepareWrites(
  roots: readonly string[],
  changes: readonly FileChange[],
  generated: readonly GeneratedFile[],
): Write[] {
  const realFolders = new Map<string, string>();
  const realFolder = (folder: string): string => {
    if (!realFolders.has(folder)) realFolders.set(folder, realPathOf(folder));
    return realFolders.get(folder)!;
  };
  const inPlace = (path: string): string => join(realFolder(dirname(path)), basename(path));

  const problems: Diagnostic[] = [];
  const writes = new Map<string, Write>();
  function add(path: string, prepare: () => Write): void {
    try {
      const write = prepare();
      if (writes.has(write.file)) stop('duplicate-write', path, 'Two changes lead to this file.');
      if (write.before !== write.after) writes.set(write.file, write);
    } catch (error) {
      const isSystemError = error instanceof Error && 'syscall' in error;
      problems.push(...diagnosticsOf(isSystemError ? unwritable(path, error) : error));
    }
  }

  for (const change of changes) {
    add(change.path, () => {
      const isLink = lstatSync(change.path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
      if (isLink && change.after === null) {
        stop('unwritable-file', change.path, 'This is a symbolic link.', 'Delete it yourself.');
      }
      return prepareChange(
        change,
        isLink ? realpathSync(change.path) : inPlace(change.path),
        roots,
      );
    });
  }
  for (const { path, text } of generated) {
    add(path, () => {
      const file = inPlace(path);
      const stats = lstatSync(file, { throwIfNoEntry: false });
      const isInside = roots.some((root) => contains(root, file));
      if (!isInside || (text !== null && stats?.isFile() === false)) {
        const message = 'A link or a folder stands where this artifact belongs.';
        stop('unwritable-file', path, message, 'Run `iso compile`, which clears it away.');
      }
      const bytes = text === null ? null : Buffer.from(text);
      const before = stats ? digest(stats.isFile() ? readIfPresent(file) : Buffer.alloc(0)) : null;
      return { file, before, after: digest(bytes), generated: true, bytes, stats };
    });
  }
  if (problems.length > 0) throw new DiagnosticError(problems);
  return [...writes.values()];
}

function prepareChange(change: FileChange, file: string, roots: readonly string[]): Write {
  const { path, before, after } = change;
  if (!roots.some((root) => contains(root, file))) {
    stop(
      'outside-project',
      path,
      `This file ${file === path ? 'is' : `leads to ${file}, which is`} outside the project.`,
      'Move it into the project, or list its components under "ignore" in isograph.migration.json.',
    );
  }
  const stats = statSync(file, { throwIfNoEntry: false });
  const current = stats ? readIfPresent(file) : null;
  const decoded = current && decodeText(current);
  if ((decoded?.text ?? null) !== before) throw changedMeanwhile(path);
  if (stats) {
    // A rename would replace a read-only file, and root may write to any. Both would defy its owner.
    if ((stats.mode & 0o222) === 0) {
      stop('unwritable-file', path, 'This file is read-only.', 'Make it writable and run again.');
    }
    accessSync(file, constants.W_OK);
  }

  let bytes: Buffer | null;
  try {
    bytes = after === null ? null : encodeText(after, decoded ?? { encoding: 'utf8', bom: false });
  } catch (error) {
    stop('unwritable-file', path, (error as Error).message, 'Save it as UTF-8 and run again.');
  }
  return { file, before: digest(current), after: digest(bytes), generated: false, bytes, stats };
}

function stop(code: string, file: string, message: string, remedy?: string): never {
  refuse({ code, file, message, hint: remedy ? `${nothingChanged} ${remedy}` : nothingChanged });
}

export function changedMeanwhile(file: string): DiagnosticError {
  const message = 'This file changed after it was read.';
  const hint = `${nothingChanged} Run again to take in the change.`;
  return new DiagnosticError([{ severity: 'error', code: 'file-changed', file, message, hint }]);
}

export function unwritable(file: string, error: unknown): DiagnosticError {
  const message = `This can't be written: ${fileErrorCause(error)}.`;
  return new DiagnosticError([
    { severity: 'error', code: 'unwritable-file', file, message, hint: nothingChanged },
  ]);
}
