import { diagnosticsOf } from '../../compiler/diagnostics/diagnostic.js';
import type { Project } from '../project/types.js';
import { parseFile, type SourceFile } from '../syntax/source.js';

/** A source file that the analysis has to do without. */
export interface SkippedFile {
  readonly path: string;
  readonly cause: 'source-unreadable' | 'source-syntax' | 'analysis-failed';
  readonly message: string;
  readonly line: number;
  readonly column: number;
  /** Where it parsed, and the analysis failed on it. */
  readonly file?: SourceFile;
}

export interface ParsedProject {
  readonly files: ReadonlyMap<string, SourceFile>;
  readonly skipped: readonly SkippedFile[];
}

export type OnProgress = (step: string, done: number, total: number) => void;

/** The files of the last project that was parsed, so that planning again parses only what changed. */
let lastParsed: ReadonlyMap<string, SourceFile> = new Map();

export function parseProject(
  { sources, unreadable }: Project,
  onProgress?: OnProgress,
): ParsedProject {
  const files = new Map<string, SourceFile>();
  const skipped = [...unreadable].map(([path, message]): SkippedFile => ({
    path,
    cause: 'source-unreadable',
    message,
    line: 1,
    column: 1,
  }));
  for (const [path, text] of sources) {
    onProgress?.('Parsing', files.size, sources.size);
    const known = lastParsed.get(path);
    try {
      files.set(path, known?.text === text ? known : parseFile(path, text));
    } catch (error) {
      if (!/\.d\.[cm]?ts$/.test(path)) skipped.push(unparsed(path, error as Error));
    }
  }
  lastParsed = files;
  return { files, skipped };
}

function unparsed(path: string, error: Error): SkippedFile {
  // Scope analysis throws plain errors, for a name that is declared twice say.
  const [first] = error.name === 'DiagnosticError' ? diagnosticsOf(error) : [];
  const { line = 1, column = 1 } = first?.location ?? {};
  const message = first?.message ?? `This file can't be analysed: ${error.message}`;
  return { path, cause: 'source-syntax', message, line, column };
}

/** Keeps the result of some work with its file. The work must depend on that file's text alone. */
export function perFile<T>(work: (file: SourceFile) => T): (file: SourceFile) => T {
  const results = new WeakMap<SourceFile, T>();
  return (file) => {
    if (!results.has(file)) results.set(file, work(file));
    return results.get(file) as T;
  };
}
