/** What a loadable field or a pointer reads as: a function that loads it at its record. */
import type {
  Artifact,
  ReaderArtifact,
  ReaderLoadable,
  ReaderPointer,
  ResolverParam,
} from '../artifacts.js';
import { artifactValue, requestArtifact } from '../requests/loadArtifact.js';
import { NO_REQUEST } from '../requests/promiseWrapper.js';
import { fieldKey } from '../store/keys.js';
import type { FetchOptions, ItemCleanupPair, Variables } from '../types.js';
import { doNothing, memoize } from '../values.js';
import { bindSlot } from './bind.js';
import type { Reading } from './reading.js';
import type { Slot } from './slots.js';
import type { FragmentReference, RecordLink } from './source.js';

/** Hooks pass `at`, the binding that is right for their render. */
export type Loadable = (
  args?: Variables | void,
  options?: FetchOptions,
  at?: FragmentReference,
) => [stableId: string, load: () => ItemCleanupPair<FragmentReference>];

let selectionCount = 0;

/** Two selections of one name can load different things, so each has a number. */
const uniqueName = /* @__PURE__ */ memoize(
  (field: ReaderLoadable | ReaderPointer) => `${field.name}#${selectionCount++}`,
);

/** `fixed` holds the arguments that the literal gives. */
export function bindLoadable(
  reading: Reading,
  field: ReaderLoadable | ReaderPointer,
  root: RecordLink,
  fixed: Variables,
): object | undefined {
  const name = uniqueName(field);
  const createValue =
    (slot: Slot): Loadable =>
    (args, options, at = slot.committed) => {
      const variables = { ...args, ...fixed };
      const load = (): ItemCleanupPair<FragmentReference> => {
        const reference = { ...at, reader: readerOf(field, fixed), variables };
        return at.source.load?.(reference, field, options) ?? readInPlace(reference);
      };
      return [fieldKey(root, name, variables), load];
    };
  return bindSlot(reading, { kind: 'Handle', key: fieldKey(root, name, fixed), root, createValue });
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
