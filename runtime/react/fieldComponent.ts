import type { ReactElement } from 'react';
import { readParam, readValue, withComponents } from '../core/derived.js';
import type { Slot } from '../core/slots.js';
import { useBinding } from './useBinding.js';
import { useFieldElement } from './useFieldElement.js';

/** The element type that a `@component` field reads as. */
export function createComponent(slot: Slot): object {
  const Field = (props: object): ReactElement =>
    useFieldElement(useBinding(slot, props)!, props, props, readFieldParam);
  if (process.env.NODE_ENV !== 'production') Field.displayName = slot.key;
  return Field;
}

export const readFieldParam = /* @__PURE__ */ withComponents(readParam, createComponent);
export const readFieldValue = /* @__PURE__ */ withComponents(readValue, createComponent);
