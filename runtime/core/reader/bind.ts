/** The values in `data` that stand for a record, and how a read binds them. See `slots.ts`. */
import type {
  Artifact,
  ReaderArtifact,
  ReaderImperative,
  ReaderLoadable,
  ReaderPointer,
  ResolverParam,
} from '../artifacts.js';
import { NO_VARIABLES } from './arguments.js';
import { fieldKey } from '../store/keys.js';
import { artifactValue, requestArtifact } from '../requests/loadArtifact.js';
import { NO_REQUEST } from '../requests/promiseWrapper.js';
import type { Reading } from './reading.js';
import { createSlot, type Slot } from './slots.js';
import type { FragmentReference, RecordLink } from './source.js';
import type { FetchOptions, ItemCleanupPair, Variables } from '../types.js';
import { doNothing } from '../values.js';

type Target = Pick<FragmentReference, 'root'> &
  Partial<Pick<FragmentReference, 'reader' | 'variables'>>;

/**
 * Copies of a record that share a key get a slot each, since one value can't stand for both, unless
 * they are `interchangeable`. Only element types are, and only those are shared between readers.
 */
export function bindSlot(
  reading: Reading,
  key: string,
  target: Target,
  createValue: (slot: Slot) => object,
  interchangeable?: (a: FragmentReference, b: FragmentReference) => boolean,
): object | undefined {
  if (!reading.createComponent) return;
  const {
    root,
    reader = reading.reference.reader,
    variables = reading.reference.variables,
  } = target;
  const { value } = root;
  const bindings = (reading.bindings ??= new Map()) as NonNullable<Reading['bindings']>;
  let reference = { ...reading.reference, reader, root, variables };
  for (let taken; (taken = bindings.get(key)); key = `+${key}`) {
    if (taken.reference.root.value === value || interchangeable?.(taken.reference, reference)) {
      return taken.slot.value;
    }
  }
  const old = reading.previous?.bindings?.get(key);
  if (old && reading.repeated && old.reference.root.value === value) {
    reference = old.reference;
  }
  const create = (): Slot => createSlot(key, reference, createValue);
  const slot =
    old?.slot ?? ((interchangeable && reference.source.share?.(key, create)) as Slot) ?? create();
  bindings.set(key, { slot, reference });
  return slot.value;
}

export function bindLink(reading: Reading, root: RecordLink): object | undefined {
  const { __link, __typename } = root;
  const key = fieldKey(root, '', NO_VARIABLES);
  return bindSlot(reading, key, { root }, () =>
    // Not enumerable, so that a link compares and prints as the two keys that it is.
    Object.defineProperty({ __link, __typename }, '__slot', { writable: true }),
  );
}

export function bindStartUpdate(
  reading: Reading,
  reader: ReaderArtifact,
  root: RecordLink,
  variables: Variables,
): object | undefined {
  return bindSlot(
    reading,
    fieldKey(root, `!${reader.type}.${reader.name}`, variables),
    { reader: () => reader, root, variables },
    (slot) => (updater: () => void) => slot.committed.source.update(slot.committed, updater),
  );
}

export function bindImperative(
  reading: Reading,
  field: ReaderImperative,
  root: RecordLink,
  variables: Variables,
): object | undefined {
  return bindSlot(
    reading,
    fieldKey(root, field.refetch, variables),
    { root, variables },
    (slot) => (args?: Variables, options?: FetchOptions) => [
      fieldKey(root, field.name, args ?? NO_VARIABLES),
      () => slot.committed.source.run(slot.committed, field, args ?? NO_VARIABLES, options),
    ],
  );
}

/** Hooks pass `at`, the binding that is right for their render. */
export type Loadable = (
  args?: Variables | void,
  options?: FetchOptions,
  at?: FragmentReference,
) => [stableId: string, load: () => ItemCleanupPair<FragmentReference>];

const loadableNames = new WeakMap<object, string>();
let loadableCount = 0;

export function bindLoadable(
  reading: Reading,
  field: ReaderLoadable | ReaderPointer,
  root: RecordLink,
  fixed: Variables,
): object | undefined {
  // Two selections of one name can load different things, so each has a number.
  let name = loadableNames.get(field);
  if (!name) loadableNames.set(field, (name = `${field.name}#${loadableCount++}`));
  return bindSlot(
    reading,
    fieldKey(root, name, fixed),
    { root },
    (slot): Loadable =>
      (args, options, at = slot.committed) => {
        const variables = { ...args, ...fixed };
        return [
          fieldKey(root, name, variables),
          () => {
            const reference = { ...at, reader: readerOf(field, fixed), variables };
            return at.source.load?.(reference, field, options) ?? readInPlace(reference);
          },
        ];
      },
  );
}

function readInPlace(reference: FragmentReference): ItemCleanupPair<FragmentReference> {
  return [{ ...reference, kind: 'FragmentReference', networkRequest: NO_REQUEST }, doNothing];
}

function readerOf(
  field: ReaderLoadable | ReaderPointer,
  fixed: Variables,
): Artifact<ReaderArtifact> {
  if (field.kind === 'Loadable') {
    const target = requestArtifact(field.target);
    return () => artifactValue(artifactValue(target).reader);
  }
  // A pointer's selections use the variables of the field that selects it, which are all given.
  return () => ({
    type: field.type,
    name: field.name,
    variables: Object.keys(fixed).map((name) => [name, { kind: 'Variable', name }]),
    selections: field.selections,
    resolver: (param: ResolverParam) => param.data,
  });
}
