import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';

export interface MigrationOptions {
  /** `isograph.config.json` or its folder. By default, the nearest at or above the working directory. */
  readonly config?: string;
  /** Files or folders whose components to take, from the working directory. By default, all. */
  readonly paths?: readonly string[];
  /** `total` is 0 for a step of unknown length. */
  readonly onProgress?: (step: string, done: number, total: number) => void;
  /** Told of what is no error: a restored project, uncommitted changes, the compiler's warnings. */
  readonly onNotice?: (notice: Diagnostic) => void;
}

export interface FinishOptions extends MigrationOptions {
  /** Works out and checks the changes, and writes nothing. */
  readonly dryRun?: boolean;
}

export interface ApplyOptions extends FinishOptions {
  /** Repeats upward until nothing is ready. */
  readonly all?: boolean;
  /** False skips the check of the result by the project's own TypeScript. */
  readonly typeCheck?: boolean;
}
