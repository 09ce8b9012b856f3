import { createElement, forwardRef, type FunctionComponent, type ReactElement } from 'react';
import type { ReaderArtifact, ResolverParam } from '../core/artifacts.js';
import { memoize } from '../core/values.js';

/** Makes the element in which a `@component` field's resolver runs, and so where its state lives. */
type FieldView = (param: ResolverParam, props: object) => ReactElement;

export const viewOf = /* @__PURE__ */ memoize((reader: ReaderArtifact): FieldView => {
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
});
