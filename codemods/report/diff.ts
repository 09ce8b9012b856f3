import { structuredPatch } from 'diff';
import { displayPath } from '../project/paths.js';
import type { FileChange } from '../project/types.js';

export interface DiffLine {
  readonly kind: 'file' | 'hunk' | 'added' | 'removed' | 'same';
  readonly text: string;
}

/** A unified diff, as `git apply` reads it. */
export function diffLines(directory: string, { path, before, after }: FileChange): DiffLine[] {
  const name = displayPath(directory, path);
  const { hunks } = structuredPatch(name, name, before ?? '', after ?? '', '', '', { context: 3 });
  const range = (start: number, count: number): string =>
    `${count === 0 ? start - 1 : start},${count}`;
  return [
    { kind: 'file', text: before === null ? '--- /dev/null' : `--- a/${name}` },
    { kind: 'file', text: after === null ? '+++ /dev/null' : `+++ b/${name}` },
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }): DiffLine[] => [
      { kind: 'hunk', text: `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@` },
      ...lines.map((text): DiffLine => {
        const kind = text.startsWith('+') ? 'added' : text.startsWith('-') ? 'removed' : 'same';
        return { kind, text };
      }),
    ]),
  ];
}
