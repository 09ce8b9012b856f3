import { createElement, useContext, useMemo, type ReactElement } from 'react';
import type { ResolverParam } from '../core/artifacts.js';
import { artifactValue } from '../core/loadArtifact.js';
import { readParam, type Read } from '../core/reader.js';
import type { Slot } from '../core/slots.js';
import type { FragmentReference } from '../core/source.js';
import { viewOf } from './fieldView.js';
import { FrameContext, useBinding } from './useBinding.js';
import { useSnapshot } from './useSnapshot.js';

/**
 * Renders a `@component` field. The caller's fiber reads and subscribes, and the resolver runs in a
 * child, which React skips unless the data changed or the caller's parent rendered: that is, unless
 * `renderedWith`, the caller's own props, is a new object. State lasts while the field does.
 */
export function useFieldElement(
  reference: FragmentReference,
  props: object,
  renderedWith: object = props,
  read: Read = readParam,
): ReactElement {
  const { value, bindings } = useSnapshot(reference, read, createComponent);
  const view = viewOf(artifactValue(reference.reader));
  const parent = useContext(FrameContext);
  const element = useMemo(
    () => view.render(value as ResolverParam, props),
    [view, value, renderedWith],
  );
  const frame = useMemo(() => ({ bindings, parent }), [bindings, parent]);
  return view.hasSlots ? createElement(FrameContext.Provider, { value: frame }, element) : element;
}

/** The element type that a `@component` field reads as. */
export function createComponent(slot: Slot): object {
  const Field = (props: object): ReactElement => useFieldElement(useBinding(slot, props)!, props);
  if (process.env.NODE_ENV !== 'production') Field.displayName = slot.key;
  return Field;
}
