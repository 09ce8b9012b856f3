import { isAbsolute, relative } from 'node:path';
import { codeFrameColumns } from '@babel/code-frame';
import colors from 'picocolors';
import type { Diagnostic, Location } from './diagnostic.js';

export interface FormatOptions {
  /** Paths are shown relative to this folder. By default, the working directory. */
  readonly cwd?: string;
  readonly color?: boolean;
}

const frameWidth = 160;

/** Control characters in a user's text would otherwise be obeyed by the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]|[\u2028\u2029]/gu, '\uFFFD');
}

/** The lines around a place, with the place underlined. Empty if the text is not known. */
export function codeFrame({ excerpt, line, column, endLine, endColumn }: Location): string {
  if (!excerpt) return '';
  // A minified file is one long line: show the window that holds the place.
  const left = column > frameWidth ? column - frameWidth / 2 : 0;
  const lines = excerpt.text.split(/\r\n?|\n/).map((text) => text.slice(left, left + frameWidth));
  const width = lines[line - excerpt.line]?.length ?? 0;
  const end = Math.min(endLine === line ? endColumn - left : Infinity, width + 1);
  return codeFrameColumns(
    '\n'.repeat(excerpt.line - 1) + printable(lines.join('\n')),
    {
      start: { line, column: column - left },
      end: { line, column: Math.max(end, column - left + 1) },
    },
    { linesAbove: 2, linesBelow: 1 },
  );
}

export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { cwd = process.cwd(), color = false } = options;
  const paint = colors.createColors(color);
  const tint = { error: paint.red, warning: paint.yellow, notice: paint.blue }[diagnostic.severity];

  const shown = (file: string): string =>
    printable(isAbsolute(file) ? relative(cwd, file) || '.' : file);
  const place = ({ file, line, column }: Location): string =>
    paint.cyan(`${shown(file)}:${line}:${column}`);
  const frame = (location: Location): string =>
    codeFrame(location).replace(/(?<=^ +\| \s*)\^+$/m, (carets) => tint(carets));

  const { severity, code, message, hint, location, file, related = [] } = diagnostic;
  const where = location ? place(location) : file && paint.cyan(shown(file));
  const title = `${tint(severity)}: ${printable(message)} ${paint.dim(`(${code})`)}`;
  return [
    where ? `${where}  ${title}` : title,
    location && frame(location),
    ...related.flatMap((other) => [
      `${place(other.location)}  ${printable(other.message)}`,
      frame(other.location),
    ]),
    hint && printable(hint),
  ]
    .filter(Boolean)
    .join('\n');
}
