import type { Claimed } from '../../binding/claims.js';
import type { Step } from '../../binding/fields.js';
import type { Connection } from '../../binding/schema.js';
import type { Component, Supplier } from '../../components/types.js';
import type { Path } from '../../syntax/source.js';

/** A component that a hint makes the root of a page's query. */
export interface Root {
  readonly component: Component;
  readonly records: readonly RootRecord[];
  readonly variables: readonly RootVariable[];
  readonly claims: readonly Claimed[];
  /** For records in locals, the statement after which the hooks go. */
  readonly anchor: Path | null;
  /** For records in props, the component's statements that give the variables. The root repeats them. */
  readonly addressReads: readonly Path[];
  /** Why it can't be made. */
  readonly misfits: readonly Misfit[];
}

/** A part of a `roots` hint that doesn't fit its component. */
export interface Misfit {
  readonly at: Path;
  readonly message: string;
  readonly remedy: string;
}

export interface RootRecord {
  readonly prop: string;
  readonly source: Supplier;
  /** Its declaration, for a local. */
  readonly path: Path;
  readonly steps: readonly Step[];
  readonly connection: Connection | null;
  readonly list: boolean;
  /** Whether the component asks if it is there. */
  readonly tested: boolean;
}

export interface RootVariable {
  readonly name: string;
  readonly type: string;
  readonly expression: string;
}
