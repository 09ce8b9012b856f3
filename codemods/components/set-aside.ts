import type { ParsedProject, SkippedFile } from '../modules/parse.js';
import type { SourceFile } from '../syntax/source.js';
import { messageOf } from './failures.js';

/** More failures than this have a cause that lies in no file. */
const MOST_FILES = 8;

/**
 * Runs the analysis, leaving out each file that makes it throw. This is for errors in work on the
 * whole project, which `Failures` can't put down to a component. Finding a file takes a run for each
 * halving of the project.
 */
export function settingAsideFailures<T>(
  parsed: ParsedProject,
  analyse: (usable: ParsedProject) => T,
): T {
  let files = [...parsed.files.values()];
  const skipped = [...parsed.skipped];
  const run = (some: readonly SourceFile[]): T =>
    analyse({ files: new Map(some.map((file) => [file.path, file])), skipped });
  const fails = (count: number): boolean => {
    try {
      run(files.slice(0, count));
      return false;
    } catch {
      return true;
    }
  };

  for (let setAside = 0; ; setAside++) {
    try {
      return run(files);
    } catch (error) {
      // A diagnostic is about the user's input, and says what to mend.
      const isDiagnostic = error instanceof Error && error.name === 'DiagnosticError';
      if (isDiagnostic || setAside === MOST_FILES || fails(0)) throw error;
      const culprit = files[fewestThat(fails, files.length) - 1]!;
      files = files.filter((file) => file !== culprit);
      skipped.push(describe(culprit, error));
    }
  }
}

/** Given that none pass the test, and that `most` do. */
function fewestThat(test: (count: number) => boolean, most: number): number {
  let [tooFew, enough] = [0, most];
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (test(middle)) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

function describe(file: SourceFile, error: unknown): SkippedFile {
  const message = messageOf(error);
  return { path: file.path, cause: 'analysis-failed', message, line: 1, column: 1, file };
}
