import { useCallback, useEffect, useMemo, useRef } from 'react';
import { bindVariables } from '../core/reader/arguments.js';
import type {
  IsographEntrypoint,
  LazyArtifact,
  Operation,
  ResolverParam,
} from '../core/artifacts.js';
import type { IsographEnvironment } from '../core/environment.js';
import { requestArtifact } from '../core/requests/loadArtifact.js';
import {
  entrypointValue,
  loadEntrypoint,
  refetchEntrypoint,
} from '../core/requests/loadEntrypoint.js';
import type { FragmentReference } from '../core/reader/source.js';
import type {
  ExtractParameters,
  FetchOptions,
  RequiredFetchOptions,
  Variables,
} from '../core/types.js';
import { stableJson } from '../core/values.js';
import { requireEnvironment, useIsographEnvironment } from './environmentContext.js';
import { useSharedLoads, type WantedLoad } from './useSharedLoads.js';

/** The options of an entrypoint, which are required if its normalization is split off. */
export type EntrypointOptions<Value, Normalization, Raw> = [Normalization] extends [
  LazyArtifact<unknown>,
]
  ? [options: RequiredFetchOptions<Value>]
  : [options?: FetchOptions<Value, Raw>];

export interface LazyReference<Param extends ResolverParam, Value> {
  readonly fragmentReference: FragmentReference<Param, Value>;
  /** Sends the query again without suspending the page. Settles when the store is up to date. */
  readonly refetch: () => Promise<void>;
}

/** Starts a request during render, and retains its data while mounted. It never suspends. */
export function useLazyReference<Param extends ResolverParam, Value, Normalization, Raw>(
  entrypoint: IsographEntrypoint<Param, Value, Normalization, Raw>,
  variables: NoInfer<ExtractParameters<Param>>,
  ...[options]: EntrypointOptions<NoInfer<Value>, NoInfer<Normalization>, NoInfer<Raw>>
): LazyReference<Param, Value> {
  entrypointValue(entrypoint);
  const environment = useIsographEnvironment();
  const reference = useLoadedReference(environment, entrypoint, variables as Variables, options);
  const refetch = useRefetch(environment, entrypoint, variables as Variables, reference);
  return { fragmentReference: reference as FragmentReference<Param, Value>, refetch };
}

/** One function for the life of the component, which fetches again what is on screen, if anything. */
export function useRefetch(
  environment: IsographEnvironment | null,
  entrypoint: IsographEntrypoint,
  variables: Variables,
  reference: FragmentReference | null,
): () => Promise<void> {
  const latest = (): Promise<void> =>
    reference
      ? refetchEntrypoint(environment!, entrypoint, variables, reference)
      : Promise.resolve();
  const committed = useRef(latest);
  useEffect(() => void (committed.current = latest));
  return useCallback(() => committed.current(), []);
}

/** With no entrypoint it does nothing, and needs neither an environment nor React 18. */
export function useLoadedReference(
  environment: IsographEnvironment | null,
  entrypoint: IsographEntrypoint | null,
  variables: Variables | undefined,
  options?: FetchOptions,
): FragmentReference | null {
  const wanted: WantedLoad[] = [];
  if (entrypoint) {
    const owner = requireEnvironment(environment);
    const { operation } = entrypointValue(entrypoint);
    // The reader may use variables that the operation doesn't.
    const all = { ...variables, ...bindVariables(operation.variables, variables ?? {}) };
    wanted.push({
      owner,
      key: `${documentId(operation)}${stableJson(all)}`,
      options,
      start: (shared) => loadEntrypoint(owner, entrypoint, variables ?? {}, shared),
      endsWhenHidden: operation.kind === 'Subscription',
    });
  }
  const loaded = useSharedLoads(wanted)[0]?.value;
  // Fast Refresh brings a new reader for the same request.
  return useMemo(
    () =>
      loaded ? { ...loaded, reader: requestArtifact(entrypointValue(entrypoint).reader) } : null,
    [loaded, entrypoint],
  );
}

const documentIds = new Map<string, number>();

/** By text, since Fast Refresh evaluates artifacts again; and short, since ids are built each render. */
function documentId({ name, text, persistedId }: Operation): string {
  if (!documentIds.has(text)) documentIds.set(text, documentIds.size);
  return `${name}:${persistedId ?? documentIds.get(text)}`;
}
