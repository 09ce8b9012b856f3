/** jscodeshift's own options that bear on the result, and ours. */
export interface TransformOptions {
  /** `--all=true`: repeat upward until nothing is ready. */
  readonly all?: unknown;
  /** `--config=<file>`. By default, the nearest `isograph.config.json` above each file. */
  readonly config?: string;
  readonly 'type-check'?: boolean | string;
  readonly dry?: boolean;
  readonly silent?: boolean;
  /** jscodeshift applies these three itself, when it picks the files. */
  readonly extensions?: string;
  readonly ignorePattern?: readonly string[];
  readonly ignoreConfig?: readonly string[];
}

/** What a worker asks of the process that does the migration. */
export interface Request {
  readonly config: string;
  /** Absolute paths of the files that jscodeshift picked, as far as they are known. */
  readonly paths: readonly string[];
  readonly options: TransformOptions;
  /** Where the workers of this run keep the outcome. */
  readonly outcomeFile: string;
  /** An outcome from before this time is an earlier run's. */
  readonly startedAt: number;
}

/** Where the run stands for one project. */
export interface Outcome {
  readonly time: number;
  /** All the paths that have been taken into account. */
  readonly paths: readonly string[];
  /** From the project as it was before the run. */
  readonly changes: readonly { path: string; before: string | null; after: string | null }[];
  /** Each file that could not be read or parsed, with the cause. */
  readonly skipped: readonly (readonly [path: string, message: string])[];
  /** Why nothing more could be done. */
  readonly failure: string | null;
}
