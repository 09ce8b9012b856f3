import { useMemo, type ReactElement } from 'react';
import type { ResolverParam } from '../core/artifacts.js';
import { artifactValue } from '../core/requests/loadArtifact.js';
import type { Read } from '../core/reader/reader.js';
import type { FragmentReference } from '../core/reader/source.js';
import { useFieldView } from './fieldView.js';
import { useSnapshot } from './useSnapshot.js';

/**
 * Renders a `@component` field. The caller's fiber reads and subscribes, and the resolver runs in a
 * child, which React skips unless the data changed or the caller's parent rendered: that is, unless
 * `renderedWith`, the caller's own props, is a new object. State lasts while the field does.
 */
export function useFieldElement(
  reference: FragmentReference,
  props: object,
  renderedWith: object,
  read: Read,
): ReactElement {
  const snapshot = useSnapshot(reference, read);
  const reader = artifactValue(reference.reader);
  const view = useFieldView(reader);
  const element = useMemo(
    () => view(snapshot.value as ResolverParam, props),
    [snapshot.value, renderedWith],
  );
  const { mode } = snapshot;
  return (
    mode.kind === 'Show' && mode.frame ? mode.frame(snapshot, reader, element) : element
  ) as ReactElement;
}
