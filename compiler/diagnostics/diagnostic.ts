export interface SourceText {
  readonly path: string;
  readonly text: string;
}

/** Lines and columns count from 1, and the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The lines around the place, so that a frame shows the text that was compiled. */
  readonly excerpt?: { readonly line: number; readonly text: string };
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'notice';
  readonly code: string;
  readonly message: string;
  /** How to fix it. */
  readonly hint?: string;
  readonly location?: Location;
  /** The file concerned, when there is no place in it to point at. */
  readonly file?: string;
  readonly related?: readonly { readonly message: string; readonly location: Location }[];
}

/** Thrown by the functions that cannot return anything useful after an error. */
export class DiagnosticError extends Error {
  override readonly name = 'DiagnosticError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(summarize).join('\n'));
    this.diagnostics = diagnostics;
  }
}

function summarize({ location, file, message, hint }: Diagnostic): string {
  const place = location ? `${location.file}:${location.line}:${location.column}` : file;
  return [place && `${place}:`, message, hint].filter(Boolean).join(' ');
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** The diagnostics of a caught error. Any other error is a bug, and is thrown on. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof DiagnosticError) return error.diagnostics;
  throw error;
}

const lineStartCache = new WeakMap<SourceText, number[]>();

function lineStarts(source: SourceText): number[] {
  let starts = lineStartCache.get(source);
  if (!starts) {
    starts = [0];
    for (const end of source.text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
    lineStartCache.set(source, starts);
  }
  return starts;
}

function lineIndex(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

const linesAbove = 2;
const linesBelow = 1;

export function locate(source: SourceText, start: number, end = start + 1): Location {
  const starts = lineStarts(source);
  const first = lineIndex(starts, start);
  const last = lineIndex(starts, Math.max(start, end - 1));
  const top = Math.max(0, first - linesAbove);
  const below = starts[first + linesBelow + 1];
  const text = source.text.slice(starts[top], below);
  return {
    file: source.path,
    line: first + 1,
    column: start - starts[first]! + 1,
    endLine: last + 1,
    endColumn: Math.max(end, start + 1) - starts[last]! + 1,
    excerpt: { line: top + 1, text: below === undefined ? text : text.replace(/\r?\n$|\r$/, '') },
  };
}
