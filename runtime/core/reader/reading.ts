/** The state of one read. */
import type { ReaderArtifact, ReaderNode } from '../artifacts.js';
import type { Bindings, Binding, Slot } from './slots.js';
import type { FragmentReference, Links, ReadScope, RecordLink } from './source.js';
import type { Variables } from '../types.js';
import type { Visits } from './visits.js';

/** A read in progress, and afterwards its snapshot. */
export interface Reading extends ReadScope {
  reference: FragmentReference;
  seen: ReadScope['seen'];
  mode: ReadMode;
  value?: unknown;
  /** The snapshot that unchanged values are taken from. It is dropped when the read ends. */
  previous?: Reading | undefined;
  /** For each list in the value, the links that it was read from. */
  lists?: Map<unknown, readonly Links[]>;
  /** The client fields that it has read. */
  visits?: Visits;
  /** The slots in the value, by key. */
  bindings?: Map<string, Binding> | undefined;
  /** The previous read was of this very reference, so bindings to the same objects still hold. */
  isRepeat?: boolean;
}

/** Each mode brings the code that it needs, so an app whose leaves are all plain ships no other. */
export type ReadMode = PlainMode | CompareMode | ShowMode;

/** Server fields alone. */
export interface PlainMode {
  readonly kind: 'Plain';
}

/** A tree of server data, through client fields. It binds no slot and runs no resolver. */
export interface CompareMode {
  readonly kind: 'Compare';
  readonly readNode: ReadNode;
}

/** What an app is given: the results of resolvers, components, links and functions. */
export interface ShowMode {
  readonly kind: 'Show';
  readonly readNode: ReadNode;
  readonly createComponent: CreateComponent;
  /** Called when a read's bindings are on screen. */
  readonly commit: (bindings: Bindings) => void;
  /** Puts around a field's element what the slots in its `data` need. */
  readonly frame: Frame | undefined;
}

/** Reads a selection that is not a server field. */
type ReadNode = (
  reading: Reading,
  node: ReaderNode,
  record: RecordLink,
  variables: Variables,
  was: unknown,
) => unknown;

/** Makes the element type of a `@component` field. */
export type CreateComponent = (slot: Slot) => object;

export type Frame = (reading: Reading, reader: ReaderArtifact, element: object) => object;

export const PLAIN: PlainMode = { kind: 'Plain' };

/** Reads a selection that is not a server field, which only a client field's read can meet. */
export const readDerived: ReadNode = (reading, node, record, variables, was) =>
  (reading.mode as CompareMode | ShowMode).readNode(reading, node, record, variables, was);
