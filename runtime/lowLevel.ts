/** The parts below the hooks, for tools and for code outside React. */
import { useEffect, useMemo } from 'react';
import { bindVariables } from './core/reader/arguments.js';
import type { IsographEntrypoint, NormalizationAst, ResolverParam } from './core/artifacts.js';
import { internals, type IsographEnvironment } from './core/environment.js';
import { fieldKey } from './core/store/keys.js';
import { commitWrite } from './core/store/layers.js';
import { artifactValue } from './core/requests/loadArtifact.js';
import { entrypointValue, loadEntrypoint } from './core/requests/loadEntrypoint.js';
import { normalize } from './core/store/normalize.js';
import { notify } from './core/store/notify.js';
import type { PromiseWrapper } from './core/requests/promiseWrapper.js';
import { takeSnapshot, type Read } from './core/reader/reader.js';
import type { FragmentReference } from './core/reader/source.js';
import { currentSnapshot, UNREAD, type Watcher } from './core/reader/watch.js';
import type {
  CleanupFn,
  ExtractParameters,
  FetchOptions,
  ItemCleanupPair,
  NetworkRequestReaderOptions,
  StoreLink,
  Variables,
} from './core/types.js';
import { mapList, sameItems } from './core/values.js';
import { readFieldParam } from './react/fieldComponent.js';
import { useReaderOptions } from './react/useResult.js';
import { useValue } from './react/useValue.js';

const readData: Read = (reading) => (readFieldParam(reading) as ResolverParam).data;

export function assertIsEntrypoint(value: unknown): asserts value is IsographEntrypoint {
  entrypointValue(value);
}

export function stableIdForFragmentReference(reference: FragmentReference): string {
  const { name, variables } = artifactValue(reference.reader);
  return fieldKey(reference.root, name, bindVariables(variables, reference.variables));
}

/** Writes `data`, all or nothing, and tells its readers. Nothing is retained. */
export function normalizeData(
  environment: IsographEnvironment,
  selections: NormalizationAst,
  data: object,
  variables: Variables,
  root: StoreLink,
): void {
  commitWrite(internals(environment), (transaction) =>
    normalize(environment.store, transaction, selections, data, variables, root),
  );
}

/** Has every reader look again, after the store was changed by hand. */
export function callSubscriptions(environment: IsographEnvironment): void {
  const everything = Array.from(internals(environment).subscribers.keys(), (item) => [item]);
  notify(internals(environment), everything);
}

/** Sends an entrypoint's operation, whatever the store holds. */
export function makeNetworkRequest<Param extends ResolverParam, Value, Raw>(
  environment: IsographEnvironment,
  entrypoint: IsographEntrypoint<Param, Value, unknown, Raw>,
  variables: NoInfer<ExtractParameters<Param>>,
  options?: NoInfer<FetchOptions<Value, Raw>>,
): ItemCleanupPair<PromiseWrapper<void>> {
  const [reference, dispose] = loadEntrypoint(environment, entrypoint, variables, {
    ...options,
    shouldFetch: 'Yes',
  });
  return [reference.networkRequest, dispose];
}

/** The `data` that a reference's resolver would get. Throws a promise while some is missing. */
export function readButDoNotEvaluate<Param extends ResolverParam>(
  _environment: IsographEnvironment,
  reference: FragmentReference<Param>,
  options?: NetworkRequestReaderOptions,
): { readonly item: Param['data'] } {
  const { value } = takeSnapshot({ ...reference, options }, readData);
  return { item: value as Param['data'] };
}

/** Calls `onChange` with a reference's `data` whenever that has changed and is whole. */
export function subscribe<Param extends ResolverParam>(
  _environment: IsographEnvironment,
  reference: FragmentReference<Param>,
  onChange: (snapshot: { readonly item: Param['data'] }) => void,
): CleanupFn {
  const watcher: Watcher = { reference, read: readData, version: UNREAD };
  let seen: readonly object[] = [];
  let item: unknown;
  let unsubscribe: CleanupFn | undefined;
  let active = true;
  const look = (): boolean => {
    try {
      const snapshot = currentSnapshot(watcher);
      if (!unsubscribe || seen !== snapshot.seen) {
        unsubscribe?.();
        unsubscribe = reference.source.subscribe?.(update, (seen = snapshot.seen));
      }
      return item !== (item = snapshot.value);
    } catch (thrown) {
      if (thrown instanceof Promise) thrown.then(update, () => {});
      else if (!unsubscribe) throw thrown;
      return false;
    }
  };
  const update = (): void => {
    try {
      if (!active || !look()) return;
    } catch {
      // The request failed before there was any data, which its `networkRequest` reports.
      return;
    }
    onChange({ item: item as Param['data'] });
  };
  look();
  return () => {
    active = false;
    unsubscribe?.();
  };
}

/** A reference's `data`, kept up to date, without running its resolver. */
export function useReadAndSubscribe<Param extends ResolverParam>(
  reference: FragmentReference<Param>,
  options?: NetworkRequestReaderOptions,
): Param['data'] {
  return useValue(useReaderOptions(reference, options), readData) as Param['data'];
}

/** The same for a list of references into one environment. */
export function useSubscribeToMultiple<Param extends ResolverParam>(
  references: readonly FragmentReference<Param>[],
): readonly Param['data'][] {
  const last = useMemo(() => ({ references, all: { source: {}, ...references[0] } }), []);
  if (!sameItems(last.references, references)) {
    Object.assign(last, { references, all: { source: {}, ...references[0] } });
  }
  return useValue(last.all as FragmentReference, (reading) => {
    const all = reading.reference;
    const data = mapList(references, reading.previous?.value, (reference) => {
      reading.reference = reference;
      return readData(reading);
    });
    reading.reference = all;
    return data;
  }) as readonly Param['data'][];
}

/** Calls `onChange` when a reference's `data` changes, for as long as the component is mounted. */
export function useRerenderOnChange<Param extends ResolverParam>(
  environment: IsographEnvironment,
  reference: FragmentReference<Param>,
  onChange: (snapshot: { readonly item: Param['data'] }) => void,
): void {
  useEffect(() => subscribe(environment, reference, onChange), [environment, reference, onChange]);
}
