import { useRef, type ReactElement } from 'react';
import type { ResolverParam } from '../core/artifacts.js';
import { artifactValue } from '../core/loadArtifact.js';
import type { Read } from '../core/reader.js';
import type { FragmentReference } from '../core/source.js';
import { viewOf } from './fieldView.js';
import { useSnapshot, type ReaderState } from './useSnapshot.js';

interface FieldState extends ReaderState {
  element?: ReactElement;
  param?: unknown;
  renderedWith?: object;
}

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
  const state = (useRef<FieldState>(null).current ??= {});
  const snapshot = useSnapshot(state, reference, read);
  const reader = artifactValue(reference.reader);
  if (state.param !== snapshot.value || state.renderedWith !== renderedWith) {
    state.element = viewOf(reader)((state.param = snapshot.value) as ResolverParam, props);
    state.renderedWith = renderedWith;
  }
  return (snapshot.frame?.(snapshot, reader, state.element!) ?? state.element) as ReactElement;
}
