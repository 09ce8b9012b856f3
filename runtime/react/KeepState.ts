import { createElement, type ReactElement, type ReactNode } from 'react';
import { slotOf } from '../core/reader/slots.js';
import { readFieldParam } from './fieldComponent.js';
import { useBinding } from './useBinding.js';
import { useFieldElement } from './useFieldElement.js';

/** Renders the `@component` field `of`, and keeps its state when it is given another record. */
export function KeepState<Props extends object>(
  all: { readonly of: (props: Props) => ReactNode | Promise<ReactNode> } & NoInfer<Props>,
): ReactElement {
  const { of, ...props } = all;
  const reference = useBinding(slotOf(of), all);
  // Any other component, a stand-in in a test for one, is rendered as it is.
  return reference
    ? createElement(Kept, { reference, props, renderedWith: all })
    : createElement(of as (props: object) => ReactNode, props);
}

type Arguments = Parameters<typeof useFieldElement>;

function Kept(given: {
  reference: Arguments[0];
  props: object;
  renderedWith: object;
}): ReactElement {
  return useFieldElement(given.reference, given.props, given.renderedWith, readFieldParam);
}
