import {
  createElement,
  forwardRef,
  useRef,
  type FunctionComponent,
  type ReactElement,
} from 'react';
import type { ReaderArtifact, ResolverParam } from '../core/artifacts.js';
import { memoize } from '../core/values.js';

/** Makes the element in which a `@component` field's resolver runs, and so where its state lives. */
type FieldView = (param: ResolverParam, props: object) => ReactElement;

export function useFieldView(reader: ReaderArtifact): FieldView {
  if (process.env.NODE_ENV === 'production') return viewOf(reader);
  // An edited selection brings new artifacts, and a view of their own would lose the state.
  const first = useRef(reader);
  if (!isRefreshed(first.current, reader)) first.current = reader;
  return viewOf(first.current);
}

/** Fast Refresh swaps in the latest code of a function that is named as a component. */
function isRefreshed(before: ReaderArtifact, after: ReaderArtifact): boolean {
  const { name } = before.resolver;
  return (
    before.type === after.type &&
    before.name === after.name &&
    (before.resolver === after.resolver || (name === after.resolver.name && /^[A-Z]/.test(name)))
  );
}

const viewOf = /* @__PURE__ */ memoize((reader: ReaderArtifact): FieldView => {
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
