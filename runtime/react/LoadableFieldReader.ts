import { createElement, type ReactElement } from 'react';
import type { ResolverParam } from '../core/artifacts.js';
import type { Loadable } from '../core/reader/loadable.js';
import type {
  FetchOptions,
  LoadableField,
  NetworkRequestReaderOptions,
  Variables,
} from '../core/types.js';
import { FragmentReader, type AdditionalProps, type ValueChildren } from './FragmentReader.js';
import { useLoadableBinding, useLoads } from './useLoads.js';

type LoadableProps<Param extends ResolverParam, Value, Args> = {
  readonly loadableField: LoadableField<Param, Value, Args>;
  readonly fetchOptions?: NoInfer<FetchOptions<Value, never>>;
  readonly networkRequestOptions?: NetworkRequestReaderOptions;
} & NoInfer<Record<never, never> extends Args ? { readonly args?: Args } : { readonly args: Args }>;

function useLoadedElement(props: object): ReactElement {
  const { loadableField, args, fetchOptions, ...rest } = props as {
    loadableField: Loadable;
    args?: Variables;
    fetchOptions?: FetchOptions;
  };
  const at = useLoadableBinding(loadableField);
  const [fragmentReference] = useLoads(loadableField, at, [{ args, options: fetchOptions }]);
  return createElement(FragmentReader as (props: { fragmentReference: unknown }) => ReactElement, {
    ...rest,
    fragmentReference,
  });
}

/** Loads a loadable field during render, and calls its child with the value. */
export function LoadableFieldReader<Param extends ResolverParam, Value, Args>(
  props: LoadableProps<Param, Value, Args> & ValueChildren<NoInfer<Value>>,
): ReactElement {
  return useLoadedElement(props);
}

/** Loads a loadable `@component` field during render, and renders it. */
export function LoadableFieldRenderer<Param extends ResolverParam, Value, Args>(
  props: LoadableProps<Param, Value, Args> & NoInfer<AdditionalProps<Value>>,
): ReactElement {
  return useLoadedElement(props);
}
