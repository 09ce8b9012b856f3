import { NO_VARIABLES, resolveArguments } from '../../runtime/core/arguments.js';
import type { FieldReference, ReferenceArtifact } from '../../runtime/core/artifacts.js';
import { artifactValue } from '../../runtime/core/loadArtifact.js';
import { NO_REQUEST } from '../../runtime/core/promiseWrapper.js';
import type { FragmentReference, RecordLink } from '../../runtime/core/source.js';
import type { MigrationContext } from '../context.js';
import { checkLeaf } from './check.js';
import { LegacyRecord } from './LegacyRecord.js';
import { sourceOf } from './source.js';

/** The path of a record that has no key and no parent. */
const top = (): string => '';

/**
 * A new object each time, which is what makes the reader read again. Where `legacyData` stands for
 * no record, the root is that value.
 */
export function leafReference(
  field: FieldReference,
  legacyData: unknown,
  context: MigrationContext,
  parameters: object = NO_VARIABLES,
): FragmentReference {
  if (process.env.NODE_ENV !== 'production') checkLeaf(field, context);
  const { reader, args } = artifactValue<ReferenceArtifact>(field);
  const target = artifactValue(reader);
  const source = sourceOf(context);
  return {
    kind: 'FragmentReference',
    source,
    reader,
    root: target.root
      ? new LegacyRecord(context, legacyData, target, top)
      : (source.wrap(legacyData, target, top) as RecordLink),
    variables: args
      ? { ...parameters, ...resolveArguments(args, NO_VARIABLES) }
      : (parameters as FragmentReference['variables']),
    networkRequest: NO_REQUEST,
  };
}
