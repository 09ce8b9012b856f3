import {
  createElement,
  Fragment,
  useMemo,
  type FunctionComponent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { bindVariables } from '../core/reader/arguments.js';
import type { ResolverParam } from '../core/artifacts.js';
import { fieldKey } from '../core/store/keys.js';
import { artifactValue } from '../core/requests/loadArtifact.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { ExtractProps, NetworkRequestReaderOptions } from '../core/types.js';
import { readFieldParam, readFieldValue } from './fieldComponent.js';
import { FrameProvider } from './frames.js';
import { useFieldElement } from './useFieldElement.js';
import { useReaderOptions } from './useResult.js';
import { useSnapshot } from './useSnapshot.js';
import { explain } from '../core/errors/mistakes.js';

/** What a `@component` field reads as. */
export type FieldComponent<Props = object> = FunctionComponent<Props>;

/** What the `@component` field with this resolver reads as. */
export type ClientComponent<Resolver> = FieldComponent<
  Resolver extends (param: never, props: infer Props) => unknown
    ? unknown extends Props
      ? object
      : NonNullable<Props>
    : never
>;

/** Optional when the component needs no props. Not `never` for other values, which JSX refuses. */
export type AdditionalProps<Component> = [ExtractProps<Component>] extends [never]
  ? { readonly additionalProps: { readonly needsAComponentField: never } }
  : Record<never, never> extends ExtractProps<Component>
    ? { readonly additionalProps?: ExtractProps<Component> }
    : { readonly additionalProps: ExtractProps<Component> };

interface ReferenceProps<Param extends ResolverParam, Value> {
  readonly fragmentReference: FragmentReference<Param, Value>;
  readonly networkRequestOptions?: NetworkRequestReaderOptions;
}

export type ValueChildren<Value> = { readonly children: (value: Value) => ReactNode };

/** Renders the `@component` field of a reference. */
export function FragmentRenderer<Param extends ResolverParam, Value>(
  props: ReferenceProps<Param, Value> & NoInfer<AdditionalProps<Value>>,
): ReactElement {
  const { fragmentReference, networkRequestOptions, additionalProps } = props as ReferenceProps<
    Param,
    Value
  > & { additionalProps?: object };
  const reference = useReaderOptions(fragmentReference, networkRequestOptions);
  const element = useFieldElement(reference, additionalProps ?? {}, props, readFieldParam);
  const { component, type, name, variables } = artifactValue(reference.reader);
  if (!component) {
    throw new TypeError(explain('NotAComponent', `${type}.${name}`));
  }
  const key = fieldKey(reference.root, name, bindVariables(variables, reference.variables));
  return createElement(Fragment, { key }, element);
}

/** Calls its child with what a reference reads as. Without a child, it is `FragmentRenderer`. */
export function FragmentReader<Param extends ResolverParam, Value>(
  props: ReferenceProps<Param, Value> &
    NoInfer<ValueChildren<Value> | (AdditionalProps<Value> & { readonly children?: undefined })>,
): ReactElement {
  const type = props.children ? ValueReader : FragmentRenderer;
  return createElement(type as (props: object) => ReactElement, props);
}

function ValueReader(
  props: ReferenceProps<ResolverParam, unknown> & ValueChildren<unknown>,
): ReactElement {
  const reference = useReaderOptions(props.fragmentReference, props.networkRequestOptions);
  const { value, bindings } = useSnapshot(reference, readFieldValue);
  const element = useMemo(
    () => createElement(Call, { value, render: props.children }),
    [value, props],
  );
  return createElement(FrameProvider, { bindings }, element);
}

function Call(props: { value: unknown; render: (value: unknown) => ReactNode }): ReactNode {
  // React 16 and 17 refuse `undefined`.
  return props.render(props.value) ?? null;
}
