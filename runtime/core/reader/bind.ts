/** The values in `data` that stand for a record, and how a read binds them. See `slots.ts`. */
import type { ReaderArtifact, ReaderImperative } from '../artifacts.js';
import { fieldKey } from '../store/keys.js';
import type { FetchOptions, Variables } from '../types.js';
import { NO_VARIABLES } from './arguments.js';
import type { Reading } from './reading.js';
import { createSlot, type Slot } from './slots.js';
import type { FragmentReference, RecordLink } from './source.js';

interface WantedSlot {
  /** The same from one read to the next, for one field of one record. */
  readonly key: string;
  readonly root: RecordLink;
  /** By default, the reader and the variables are those of the reference that is being read. */
  readonly reader?: FragmentReference['reader'];
  readonly variables?: Variables;
  readonly createValue: (slot: Slot) => object;
  /** Whether one value can stand for two copies of the record. Only an element type has this. */
  readonly areInterchangeable?: (a: FragmentReference, b: FragmentReference) => boolean;
}

/** Gives the slot's value, or nothing in a read that only compares records. */
export function bindSlot(reading: Reading, wanted: WantedSlot): object | undefined {
  if (!reading.createComponent) return;
  const {
    root,
    reader = reading.reference.reader,
    variables = reading.reference.variables,
  } = wanted;
  const fresh = { ...reading.reference, reader, root, variables };
  const isSameCopy = (other: FragmentReference): boolean => other.root.value === root.value;
  const bindings = (reading.bindings ??= new Map()) as NonNullable<Reading['bindings']>;

  // Legacy data may hold several copies of a record. Each that differs gets a key of its own.
  let { key } = wanted;
  while (bindings.has(key)) {
    const { slot, reference } = bindings.get(key)!;
    if (isSameCopy(reference) || wanted.areInterchangeable?.(reference, fresh)) return slot.value;
    key = `+${key}`;
  }

  const before = reading.previous?.bindings?.get(key);
  const stillHolds = before && reading.repeated && isSameCopy(before.reference);
  const reference = stillHolds ? before.reference : fresh;
  const slot = before?.slot ?? obtainSlot(key, reference, wanted);
  bindings.set(key, { slot, reference });
  return slot.value;
}

/** An element type is shared with the source's other readers, where the source allows that. */
function obtainSlot(key: string, reference: FragmentReference, wanted: WantedSlot): Slot {
  const create = (): Slot => createSlot(key, reference, wanted.createValue);
  const { source } = reference;
  return wanted.areInterchangeable && source.share ? (source.share(key, create) as Slot) : create();
}

export function bindLink(reading: Reading, root: RecordLink): object | undefined {
  const { __link, __typename } = root;
  return bindSlot(reading, {
    key: fieldKey(root, '', NO_VARIABLES),
    root,
    // Not enumerable, so that a link compares and prints as the two keys that it is.
    createValue: () => Object.defineProperty({ __link, __typename }, '__slot', { writable: true }),
  });
}

export function bindStartUpdate(
  reading: Reading,
  reader: ReaderArtifact,
  root: RecordLink,
  variables: Variables,
): object | undefined {
  return bindSlot(reading, {
    key: fieldKey(root, `!${reader.type}.${reader.name}`, variables),
    root,
    reader: () => reader,
    variables,
    createValue: (slot) => (updater: () => void) =>
      slot.committed.source.update(slot.committed, updater),
  });
}

export function bindImperative(
  reading: Reading,
  field: ReaderImperative,
  root: RecordLink,
  variables: Variables,
): object | undefined {
  const createValue = (slot: Slot) => (given?: Variables, options?: FetchOptions) => {
    const args = given ?? NO_VARIABLES;
    const send = (): void => slot.committed.source.run(slot.committed, field, args, options);
    return [fieldKey(root, field.name, args), send];
  };
  const key = fieldKey(root, field.refetch, variables);
  return bindSlot(reading, { key, root, variables, createValue });
}
