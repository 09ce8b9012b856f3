import { useCallback } from 'react';
import type { IsographEntrypoint, ResolverParam } from '../core/artifacts.js';
import { loadEntrypoint } from '../core/requests/loadEntrypoint.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { ExtractParameters } from '../core/types.js';
import { ANY_KEY } from '../core/store/notify.js';
import type { StoreSource } from '../core/store/storeSource.js';
import { doNothing } from '../core/values.js';
import { useExternalStore } from './useExternalStore.js';
import { useIsographEnvironment } from './environmentContext.js';
import type { EntrypointOptions } from './useLazyReference.js';
import { useUpdatableDisposableState } from './useUpdatableDisposableState.js';

export interface ImperativeReference<Param extends ResolverParam, Value, Normalization, Raw> {
  readonly fragmentReference: FragmentReference<Param, Value> | null;
  readonly loadFragmentReference: (
    variables: ExtractParameters<Param>,
    ...options: EntrypointOptions<Value, Normalization, Raw>
  ) => void;
}

/** Loads an entrypoint on demand. Each load disposes of the one before. */
export function useImperativeReference<Param extends ResolverParam, Value, Normalization, Raw>(
  entrypoint: IsographEntrypoint<Param, Value, Normalization, Raw>,
): ImperativeReference<Param, Value, Normalization, Raw> {
  const environment = useIsographEnvironment();
  const { state, setState } = useUpdatableDisposableState<FragmentReference<Param, Value>>();
  const loadFragmentReference = useCallback(
    (
      variables: ExtractParameters<Param>,
      ...[options]: EntrypointOptions<Value, Normalization, Raw>
    ) => setState(loadEntrypoint(environment, entrypoint, variables, options)),
    [environment, entrypoint, setState],
  );
  return { fragmentReference: useIsVoid(state) ? null : state, loadFragmentReference };
}

/** Whether it is the result of a mutation from before the store was reset. */
function useIsVoid(reference: FragmentReference | null): boolean {
  const source = reference?.source as StoreSource | undefined;
  const subscribe = useCallback(
    (onChange: () => void) => source?.subscribe(onChange, [source.request, ANY_KEY]) ?? doNothing,
    [source],
  );
  const isVoid = (): boolean => !!source?.request.isVoid;
  return useExternalStore(subscribe, isVoid, isVoid);
}
