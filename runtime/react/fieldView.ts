import { createElement, forwardRef, type FunctionComponent, type ReactElement } from 'react';
import type { ReaderArtifact, ReaderAst, ResolverParam } from '../core/artifacts.js';

/** The element type in which a `@component` field's resolver runs, and so where its state lives. */
export interface FieldView {
  render(param: ResolverParam, props: object): ReactElement;
  /** Whether its `data` can hold slots, which need a frame around it. */
  readonly hasSlots: boolean;
}

const views = new WeakMap<ReaderArtifact, FieldView>();

export function viewOf(reader: ReaderArtifact): FieldView {
  let view = views.get(reader);
  if (!view) {
    view = { render: createRender(reader), hasSlots: hasSlots(reader.selections) };
    views.set(reader, view);
  }
  return view;
}

function createRender(reader: ReaderArtifact): FieldView['render'] {
  const resolver = reader.resolver as (param: ResolverParam, props: object) => ReactElement;
  if (process.env.NODE_ENV !== 'production') {
    // Fast Refresh updates only the functions that React calls itself, and React passes two
    // arguments only to a `forwardRef`. Built by hand, since `forwardRef` objects to one parameter.
    const displayName = `${reader.type}.${reader.name}`;
    const type = { ...forwardRef(() => null), render: resolver, displayName };
    return (param, props) =>
      createElement(type as unknown as FunctionComponent<{ ref: object }>, {
        ...param,
        ref: props,
      });
  }
  const View = (given: { param: ResolverParam; props: object }): ReactElement =>
    resolver(given.param, given.props);
  return (param, props) => createElement(View, { param, props });
}

function hasSlots(selections: ReaderAst): boolean {
  return selections.some((node) =>
    node.kind === 'Linked' ? hasSlots(node.selections) : node.kind !== 'Scalar',
  );
}
