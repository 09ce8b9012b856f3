/** The state of one read. */
import type { ReaderArtifact, ReaderNode } from '../artifacts.js';
import type { Binding, Slot } from './slots.js';
import type { FragmentReference, Links, ReadScope, RecordLink } from './source.js';
import type { Variables } from '../types.js';
import type { Visits } from './visits.js';

/** A read in progress, and afterwards its snapshot. A plain leaf's has neither of the optional parts. */
export interface Reading extends ReadScope, Partial<ClientFieldPart>, Partial<SlotPart> {
  reference: FragmentReference;
  seen: ReadScope['seen'];
  value?: unknown;
  /** The snapshot that unchanged values are taken from. It is dropped when the read ends. */
  previous?: Reading | undefined;
  /** For each list in the value, the links that it was read from. */
  lists?: Map<unknown, readonly Links[]>;
}

/** Added by `derived.ts`, when it reads a client field. */
interface ClientFieldPart {
  /** Reads a selection that is not a server field. */
  readNode(
    reading: Reading,
    node: ReaderNode,
    record: RecordLink,
    variables: Variables,
    was: unknown,
  ): unknown;
  visits: Visits;
}

/** Added by `withComponents`. A read that only compares records binds no slots, and has none of it. */
interface SlotPart {
  bindings: Map<string, Binding> | undefined;
  /** The previous read was of this very reference, so bindings to the same objects still hold. */
  repeated: boolean;
  /** Makes the element type of a `@component` field. */
  createComponent(slot: Slot): object;
  /** Called when its bindings are on screen. */
  commit(reading: Reading): void;
  /** Puts around a field's element what the slots in its `data` need. */
  frame(reading: Reading, reader: ReaderArtifact, element: object): object;
}
