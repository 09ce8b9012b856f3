import { NO_VARIABLES, resolveArguments } from '../../runtime/core/reader/arguments.js';
import type { FieldReference, ReferenceArtifact } from '../../runtime/core/artifacts.js';
import { artifactValue } from '../../runtime/core/requests/loadArtifact.js';
import type { FragmentReference, RecordLink } from '../../runtime/core/reader/source.js';
import type { MigrationContext } from '../context.js';
import { checkLeaf } from './check.js';
import { sourceOf, type LegacySource } from './source.js';

/** Each read sets `root` anew, since an id may stand for another object than it did. */
export interface LeafReference extends FragmentReference {
  readonly source: LegacySource;
  root: RecordLink;
}

/**
 * A new object each time, which is what makes the reader read again. No app sees it, so it has only
 * the keys that the reader needs.
 */
export function leafReference(
  field: FieldReference,
  context: MigrationContext,
  parameters: object = NO_VARIABLES,
): LeafReference {
  if (process.env.NODE_ENV !== 'production') checkLeaf(field, context);
  const { reader, args } = artifactValue<ReferenceArtifact>(field);
  return {
    source: sourceOf(context),
    reader,
    root: null as unknown,
    variables: args
      ? { ...parameters, ...resolveArguments(args, NO_VARIABLES) }
      : (parameters as FragmentReference['variables']),
  } as LeafReference;
}

/** The record for `legacyData`, or the value itself where it stands for none. */
export function rootAt(reference: LeafReference, legacyData: unknown, path = ''): unknown {
  const target = artifactValue(reference.reader);
  return (reference.root = reference.source.wrap(legacyData, target, () => path) as RecordLink);
}
