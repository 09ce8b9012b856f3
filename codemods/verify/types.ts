export interface VerifyOptions {
  /** `isograph.config.json` or its folder. By default, the nearest at or above the working directory. */
  readonly config?: string;
  /** The git ref that holds the app as it was. By default, `HEAD`. */
  readonly base?: string;
  /** Files or folders whose components to verify. By default, all. */
  readonly paths?: readonly string[];
  /** How many seconds one component may take on one side. By default, 60. */
  readonly timeLimit?: number;
  onProgress?(step: string, done: number, total: number): void;
}

/** Plain data: what `verify --json` prints. Files are relative to the config's folder. */
export interface Verification {
  /** False when anything differs, or when there are migrated components and none was compared. */
  readonly ok: boolean;
  /** The commit that `base` names. */
  readonly base: string;
  readonly components: readonly VerifiedComponent[];
  readonly callers: readonly VerifiedCaller[];
}

/** A legacy component whose calls of migrated ones were rewritten. It has legacy data alone. */
export interface VerifiedCaller {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly status: 'verified' | 'different' | 'unverified';
  readonly legacy: Comparison;
}

export interface VerifiedComponent {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  /** `verified` means compared under both strategies, with no difference that the plan doesn't list. */
  readonly status: 'verified' | 'different' | 'unverified';
  /** The base holds the component migrated too, so its legacy code was not part of the comparison. */
  readonly migratedAtBase: boolean;
  readonly legacy: Comparison;
  readonly isograph: Comparison;
  /** Paths that the old code may read, and that no case made it read. They went unchecked. */
  readonly unreached: readonly string[];
  /** The component's branches and handlers that no case ran. They went unchecked too. */
  readonly unrun: readonly UnrunCode[];
}

export interface UnrunCode {
  /** In the component's file at the base. */
  readonly line: number;
  /** How it starts. */
  readonly code: string;
}

export type Comparison =
  | {
      /** `listed` is for differences that all go away once the plan's open points are settled. */
      readonly status: 'same' | 'listed' | 'different';
      /** How many cases were compared. Those in which the base itself throws are not. */
      readonly cases: number;
      /** The first few. */
      readonly differences: readonly Difference[];
    }
  | { readonly status: 'unverified'; readonly cause: string; readonly remedy: string };

export interface Difference {
  /** The data, in words: `post.reviewer is null`. */
  readonly case: string;
  /** What was done until it showed, starting with `mount`. */
  readonly actions: readonly string[];
  /** What differs: the page, the calls of callbacks and the network, or that the new code throws. */
  readonly kind: 'html' | 'calls' | 'error';
  /** Text with one tag or call a line, ready for a diff. For `error`, `after` is the message. */
  readonly before: string;
  readonly after: string;
  /** Ids of the open points that explain it; empty when none does. */
  readonly openPoints: readonly string[];
}
