import type { IsographEntrypoint, ResolverParam } from '../../runtime/core/artifacts.js';
import type { IsographEnvironment } from '../../runtime/core/environment.js';
import type { FragmentReference } from '../../runtime/core/reader/source.js';
import type { Variables } from '../../runtime/core/types.js';
import type { MigrationContext } from '../context.js';
import type { Mismatch } from '../shadow/compare.js';

export type Strategy = 'Legacy' | 'Isograph' | 'Shadow';

export type LegacyStatus = 'pending' | 'success' | 'error';

export interface MigrationOptions {
  readonly strategy: Strategy;
  readonly migrationContext: MigrationContext;
  /** The record of the query root, such as `{ post }`. */
  readonly legacyData?: unknown;
  /**
   * How the app's own request stands, for the logger, `'Shadow'` and a change of strategy. Without
   * it, that is guessed from the root's fields.
   */
  readonly legacyStatus?: LegacyStatus;
  /** Under `'Shadow'`, called once for each field that differs. */
  readonly onMismatch?: (mismatch: Mismatch) => void;
  /** Under `'Shadow'`, the share of loads that send the request, from 0 to 1. By default 1. */
  readonly sampleRate?: number;
  /** Under `'Shadow'`, fields not to compare, as `Type.field`. */
  readonly ignoreFields?: readonly string[];
}

export interface MigrationReference<Param extends ResolverParam, Value> {
  readonly fragmentReference: FragmentReference<Param, Value>;
  /** Call it after a legacy write. Under `'Isograph'` it settles when the store is up to date. */
  readonly refetch: () => Promise<void>;
}

/** One render of a root. `reference` is that of its strategy. */
export interface RootRender {
  readonly environment: IsographEnvironment | null;
  readonly entrypoint: IsographEntrypoint;
  readonly variables: Variables;
  readonly migration: MigrationOptions;
  readonly reference: FragmentReference;
}
