import { useContext, useMemo, useReducer } from 'react';
import type { IsographEntrypoint, ResolverParam } from '../core/artifacts.js';
import type { Environment } from '../core/environment.js';
import { readValue } from '../core/reader/derived.js';
import type { Read } from '../core/reader/reader.js';
import type { FragmentReference } from '../core/reader/source.js';
import { entrypointValue } from '../core/requests/loadEntrypoint.js';
import { NOT_SET } from '../core/requests/promiseWrapper.js';
import { fetchMissing, isWhole } from '../core/requests/repair.js';
import { ANY_KEY, nextChange } from '../core/store/notify.js';
import type { StoreSource } from '../core/store/storeSource.js';
import type { ExtractParameters, FetchOptions, Variables } from '../core/types.js';
import { isThenable } from '../core/values.js';
import { EnvironmentContext } from './environmentContext.js';
import { useLoadedReference, useRefetch } from './useLazyReference.js';
import { useServerPending } from './useServerPending.js';
import { useValue } from './useValue.js';
import { useWakeAfter } from './useWakeAfter.js';

type Status<Value> =
  | { readonly status: 'idle' | 'pending'; readonly data: undefined; readonly error: undefined }
  | { readonly status: 'success'; readonly data: Value; readonly error: undefined }
  /** `data` is what it had before the failure, or what came with the errors. */
  | { readonly status: 'error'; readonly data: Value | undefined; readonly error: unknown };

export type EntrypointState<Value> = Status<Value> & {
  /** A request is under way, for the first time or again. */
  readonly isFetching: boolean;
  /** Sends the query again, and keeps `data` meanwhile. Settles when the store is up to date. */
  readonly refetch: () => Promise<void>;
};

export interface EntrypointStateOptions<Value, Raw> extends FetchOptions<Value, Raw> {
  /** With `false` nothing is sent or read, and no environment is needed. */
  readonly enabled?: boolean;
}

type Progress = Status<unknown> & { readonly isFetching: boolean };

const IDLE: Progress = { status: 'idle', data: undefined, error: undefined, isFetching: false };
const LOADING: Progress = {
  status: 'pending',
  data: undefined,
  error: undefined,
  isFetching: true,
};
const NO_REFERENCE = { source: {} } as FragmentReference;

/** Loads an entrypoint and reads it. It never suspends, and gives a failed request as a value. */
export function useEntrypoint<Param extends ResolverParam, Value, Raw>(
  entrypoint: IsographEntrypoint<Param, Value, unknown, Raw>,
  variables: NoInfer<ExtractParameters<Param>>,
  options?: NoInfer<EntrypointStateOptions<Value, Raw>>,
): EntrypointState<Value> {
  entrypointValue(entrypoint);
  const environment = useContext(EnvironmentContext);
  const wanted = options?.enabled === false ? null : entrypoint;
  const loaded = useLoadedReference(environment, wanted, variables as Variables, options);
  const refetch = useRefetch(environment, entrypoint, variables as Variables, loaded);

  const [wakes, wake] = useReducer((count: number) => count + 1, 0);
  const reference = useMemo(
    // The failure is this hook's to report, so the components in `data` don't throw it.
    () => (loaded ? { ...loaded, options: { throwOnNetworkError: false } } : NO_REFERENCE),
    [loaded, wakes],
  );
  const { progress, awaited } = useValue(
    reference,
    loaded ? readProgress : readIdle,
  ) as ProgressRead;
  useWakeAfter(awaited, wake);
  const isLoading = progress.status === 'pending' && progress.isFetching;
  const shown = useServerPending(environment as Environment | null, isLoading) ? LOADING : progress;
  return useMemo(() => ({ ...shown, refetch }) as EntrypointState<Value>, [shown, refetch]);
}

interface ProgressRead {
  readonly progress: Progress;
  /** What a suspending read would wait for. */
  readonly awaited?: PromiseLike<unknown>;
}

const IDLE_READ: ProgressRead = { progress: IDLE };
const readIdle: Read = () => IDLE_READ;

const readProgress: Read = (reading): ProgressRead => {
  const { request, environment } = reading.reference.source as StoreSource;
  reading.seen.push(request, ANY_KEY);
  let data: unknown;
  let awaited: PromiseLike<unknown> | undefined;
  try {
    // A component in `data` reads for itself, and would suspend on whatever is missing.
    if (!isWhole(request)) {
      fetchMissing(request);
      throw nextChange(environment);
    }
    data = readValue(reading);
  } catch (thrown) {
    if (!isThenable(thrown)) throw thrown;
    awaited = thrown;
  }

  const { outcome } = request;
  const isFetching = request.isFetching();
  const isRetrying = request.status.result === NOT_SET;
  const progress: Progress =
    outcome.kind === 'Err' && !isRetrying
      ? { status: 'error', data, error: outcome.error, isFetching }
      : !awaited
        ? { status: 'success', data, error: undefined, isFetching }
        : { status: 'pending', data: undefined, error: undefined, isFetching };

  const before = reading.previous?.value as ProgressRead | undefined;
  const keys = Object.keys(progress) as (keyof Progress)[];
  const isSame = before && keys.every((key) => Object.is(before.progress[key], progress[key]));
  if (!isSame) return { progress, awaited };
  return before.awaited === awaited ? before : { progress: before.progress, awaited };
};
