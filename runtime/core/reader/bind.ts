/** The values in `data` that stand for a record, and how a read binds them. See `slots.ts`. */
import type { ReaderArtifact, ReaderImperative } from '../artifacts.js';
import { fieldKey } from '../store/keys.js';
import type { FetchOptions, Variables } from '../types.js';
import { NO_VARIABLES } from './arguments.js';
import type { Reading } from './reading.js';
import { createSlot, type Binding, type Slot } from './slots.js';
import type { FragmentReference, RecordLink } from './source.js';

type WantedSlot = WantedHandle | WantedComponent;

interface Wanted {
  /** The same from one read to the next, for one field of one record. */
  readonly key: string;
  readonly root: RecordLink;
  /** By default, the reader and the variables are those of the reference that is being read. */
  readonly reader?: FragmentReference['reader'];
  readonly variables?: Variables;
  readonly createValue: (slot: Slot) => object;
}

/** A link or a function. It acts on its record, so each copy of a record has its own. */
interface WantedHandle extends Wanted {
  readonly kind: 'Handle';
}

/** An element type. One can stand for all the copies of a record that look the same. */
interface WantedComponent extends Wanted {
  readonly kind: 'Component';
  readonly showsSame: (a: FragmentReference, b: FragmentReference) => boolean;
}

/** Gives the slot's value, or nothing in a read that only compares records. */
export function bindSlot(reading: Reading, wanted: WantedSlot): object | undefined {
  if (reading.mode.kind !== 'Show') return;
  const {
    root,
    reader = reading.reference.reader,
    variables = reading.reference.variables,
  } = wanted;
  const fresh = { ...reading.reference, reader, root, variables };
  const bindings = (reading.bindings ??= new Map<string, Binding>());

  // Legacy data may hold several copies of a record. Each that differs gets a key of its own.
  let { key } = wanted;
  while (bindings.has(key)) {
    const { slot, reference } = bindings.get(key)!;
    if (canStandFor(wanted, reference, fresh)) return slot.value;
    key = `+${key}`;
  }

  const before = reading.previous?.bindings?.get(key);
  const stillHolds = before && reading.isRepeat && isSameCopy(before.reference, fresh);
  const reference = stillHolds ? before.reference : fresh;
  const slot = before?.slot ?? obtainSlot(key, reference, wanted);
  bindings.set(key, { slot, reference });
  return slot.value;
}

function isSameCopy(a: FragmentReference, b: FragmentReference): boolean {
  return a.root.value === b.root.value;
}

function canStandFor(
  wanted: WantedSlot,
  bound: FragmentReference,
  fresh: FragmentReference,
): boolean {
  return (
    isSameCopy(bound, fresh) || (wanted.kind === 'Component' && wanted.showsSame(bound, fresh))
  );
}

/** An element type is shared with the source's other readers, where the source allows that. */
function obtainSlot(key: string, reference: FragmentReference, wanted: WantedSlot): Slot {
  const create = (): Slot => createSlot(key, reference, wanted.createValue);
  const { source } = reference;
  return wanted.kind === 'Component' && source.share
    ? (source.share(key, create) as Slot)
    : create();
}

export function bindLink(reading: Reading, root: RecordLink): object | undefined {
  const { __link, __typename } = root;
  return bindSlot(reading, {
    kind: 'Handle',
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
    kind: 'Handle',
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
  return bindSlot(reading, { kind: 'Handle', key, root, variables, createValue });
}
