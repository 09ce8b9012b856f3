import type { FileChange } from '../../codemods/project/types.js';
import { diffLines } from '../../codemods/report/diff.js';
import type { Terminal } from '../terminal.js';
import { printable, shownPath } from './format-reason.js';

/** Into a pipe the lines go as they are, so that `git apply` takes them. */
export function printDiffs({ colors, print }: Terminal, changes: readonly FileChange[]): void {
  const paint = {
    file: colors.bold,
    hunk: colors.cyan,
    added: colors.green,
    removed: colors.red,
    same: String,
  };
  const clean = (text: string): string =>
    process.stdout.isTTY ? printable(text.replace(/\r$/, '')) : text;
  for (const change of changes) {
    const lines = diffLines(process.cwd(), change);
    print(lines.map(({ kind, text }) => paint[kind](clean(text))).join('\n'));
  }
}

/** Edited files show in `git status`; new and deleted ones are worth a line. */
export function newAndDeleted(changes: readonly FileChange[], isDry: boolean): string[] {
  const [created, deleted] = isDry ? ['Would create', 'Would delete'] : ['Created', 'Deleted'];
  return changes.flatMap(({ path, before, after }) => {
    const verb = before === null ? created : after === null ? deleted : null;
    return verb === null ? [] : `${verb} ${shownPath({ directory: '.' }, path)}`;
  });
}
