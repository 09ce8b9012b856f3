import { useRef, type ReactElement } from 'react';
import { readParam, readValue, withComponents } from '../core/reader/derived.js';
import type { Slot } from '../core/reader/slots.js';
import { frame } from './frames.js';
import { useBinding, useFramedBinding } from './useBinding.js';
import { useFieldElement } from './useFieldElement.js';

/** The element type that a `@component` field reads as. */
export function createComponent(slot: Slot): object {
  const Field = (props: object): ReactElement => {
    const framed = useFramedBinding(slot);
    // Nearly all mount below their reader and need no more hooks. One that outlives its place in
    // that reader's data, to animate out, keeps the binding it last had.
    const isLoose = useRef(!framed).current;
    const reference = isLoose ? useBinding(slot, props)! : (framed ?? slot.committed);
    return useFieldElement(reference, props, props, readFieldParam);
  };
  if (process.env.NODE_ENV !== 'production') Field.displayName = slot.key;
  return Field;
}

export const readFieldParam = /* @__PURE__ */ withComponents(readParam, createComponent, frame);
export const readFieldValue = /* @__PURE__ */ withComponents(readValue, createComponent);
