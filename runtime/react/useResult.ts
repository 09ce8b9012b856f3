import { useMemo } from 'react';
import type { ResolverParam } from '../core/artifacts.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { NetworkRequestReaderOptions } from '../core/types.js';
import { useValue } from './useValue.js';
import { explain } from '../core/errors/mistakes.js';

/** What a reference reads as: its resolver's value, kept up to date, or a component. */
export function useResult<Param extends ResolverParam, Value>(
  reference: FragmentReference<Param, Value>,
  options?: NetworkRequestReaderOptions,
): Value {
  return useValue(useReaderOptions(reference, options)) as Value;
}

export function useReaderOptions(
  reference: FragmentReference,
  options: NetworkRequestReaderOptions | undefined,
): FragmentReference {
  if (reference?.kind !== 'FragmentReference') {
    throw new TypeError(explain('NotAFragmentReference', String(reference)));
  }
  const { suspendIfInFlight, throwOnNetworkError } = options ?? {};
  return useMemo(
    () =>
      suspendIfInFlight === undefined && throwOnNetworkError === undefined
        ? reference
        : { ...reference, options: { suspendIfInFlight, throwOnNetworkError } },
    [reference, suspendIfInFlight, throwOnNetworkError],
  );
}
