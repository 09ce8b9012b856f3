/** The state of one read. */
import type { ReaderArtifact, ReaderNode } from '../artifacts.js';
import type { Binding, Slot } from './slots.js';
import type { FragmentReference, Links, ReadScope, RecordLink } from './source.js';
import type { Variables } from '../types.js';
import type { Visits } from './visits.js';

/** A read in progress, and afterwards its snapshot. What a plain leaf doesn't need is optional. */
export interface Reading extends ReadScope {
  reference: FragmentReference;
  seen: ReadScope['seen'];
  value?: unknown;
  previous?: Reading | undefined;
  /** The previous read was of this very reference, so bindings to the same objects still hold. */
  repeated?: boolean;
  /** For each list in the value, the links that it was read from. */
  lists?: Map<unknown, readonly Links[]>;
  /** Reads a selection that is not a server field. */
  readNode?(
    reading: Reading,
    node: ReaderNode,
    record: RecordLink,
    variables: Variables,
    was: unknown,
  ): unknown;
  visits?: Visits;
  bindings?: Map<string, Binding> | undefined;
  /** Makes the element type of a `@component` field. Absent when a read only compares records. */
  createComponent?(slot: Slot): object;
  /** Called when its bindings are on screen. */
  commit?(reading: Reading): void;
  /** Puts around a field's element what the slots in its `data` need. */
  frame?(reading: Reading, reader: ReaderArtifact, element: object): object;
}
