import type { Variables } from '../../runtime/core/types.js';
import type { Strategy } from './types.js';

export interface RootLoad {
  /** The entrypoint's operation name. */
  readonly root: string;
  readonly variables: Variables;
}

interface Outcome {
  readonly durationMs: number;
  readonly failed: boolean;
  /** Undefined also for a failure that only `legacyStatus` told of. */
  readonly error: unknown;
}

/** A root's data has arrived or failed. The time runs from its first render with this strategy. */
export interface MigrationRootMessage extends RootLoad, Outcome {
  readonly strategy: Strategy;
}

/** The background request of `'Shadow'` has settled. */
export interface MigrationShadowMessage extends RootLoad, Outcome {}

declare module '../../runtime/core/logging.js' {
  interface LogMessages {
    MigrationRoot: MigrationRootMessage;
    MigrationShadow: MigrationShadowMessage;
  }
}
