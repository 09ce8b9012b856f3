/** Development checks for what JavaScript callers can get wrong. */
import type { FieldReference, ReferenceArtifact } from '../../runtime/core/artifacts.js';
import { artifactValue } from '../../runtime/core/requests/loadArtifact.js';
import type { MigrationContext } from '../context.js';

export function checkLeaf(field: FieldReference, context: MigrationContext): void {
  let artifact: ReferenceArtifact | undefined;
  try {
    artifact = artifactValue(field);
  } catch {
    // A resolver, say, which is reported below.
  }
  if (artifact?.kind !== 'Reference') {
    throw new TypeError(
      'Expected the field as a reference literal, such as iso(`reference Post.Byline`). ' +
        "Neither the field's own export nor an entrypoint can stand for it.",
    );
  }
  const { type, name } = artifactValue(artifact.reader);
  checkContext(`${type}.${name}`, context);
}

export function checkContext(place: string, context: MigrationContext | undefined): void {
  if (!context?.readScalarField || !context.readLinkedField) {
    throw new TypeError(
      `${place} was given no usable migrationContext. Pass the result of ` +
        'createMigrationContext(mapping), or an object with readScalarField and readLinkedField.',
    );
  }
}
