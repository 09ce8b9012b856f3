/** The store as a record source. Each request has its own, which knows how that request stands. */
import type { ReaderLinked, ReaderScalar, ServerField } from '../artifacts.js';
import { initialValue } from '../reader/arguments.js';
import { readValue, withComponents } from '../reader/derived.js';
import type { Environment } from '../environment.js';
import { runImperative } from '../requests/imperative.js';
import { claimClientField, readClientLinks } from './clientOnly.js';
import { pathId, storageKey } from './keys.js';
import { findHeldLinks, findHeldRecord } from './held.js';
import { commitWrite } from './layers.js';
import { writeField } from './precedence.js';
import { artifactValue } from '../requests/loadArtifact.js';
import { planLoad } from '../requests/loadPlan.js';
import { logMessage, runCallback } from '../logging.js';
import { ANY_KEY, nextChange, subscribeTo } from './notify.js';
import { NOT_SET } from '../requests/promiseWrapper.js';
import { takeSnapshot } from '../reader/reader.js';
import type { Reading } from '../reader/reading.js';
import { currentSnapshot, type Watcher } from '../reader/watch.js';
import type { Planner } from '../requests/plan.js';
import { fetchMissing } from '../requests/repair.js';
import { Request } from '../requests/request.js';
import { rethrowOrRetry } from '../errors/retry.js';
import type { FragmentReference, Links, ReadScope, RecordSource } from '../reader/source.js';
import { createRecord, findRecord, type IsographStore, type StoreRecord } from './store.js';
import type { FetchOptions, ItemCleanupPair, StoreLink, Variables } from '../types.js';
import { runUpdater } from '../reader/updatableData.js';
import { isEqual } from '../values.js';

/** Mounted readers keep their element types whatever happens here, so this can simply start over. */
const MAX_SHARED_COMPONENTS = 10_000;

const NO_FIELDS = /* @__PURE__ */ createRecord();

/** A field's storage key, under the variables that it was last read with. */
interface KnownKey {
  readonly variables: Variables;
  readonly key: string;
}

export class StoreSource implements RecordSource<StoreLink, StoreRecord> {
  readonly environment: Environment;
  readonly request: Request;
  /** Told whenever a render suspends on this source, which shows that something still waits. */
  onSuspend: (() => void) | undefined;
  /** The source whose query holds the data, when only code is loaded for this one. */
  private readonly parent: StoreSource | undefined;
  /** The environment's store, except during `hydrate`. */
  private store: IsographStore;
  private readonly components = new Map<string, object>();
  private readonly keys = new Map<ServerField, KnownKey>();

  constructor(environment: Environment, request: Request, parent?: StoreSource) {
    this.environment = environment;
    this.request = request;
    this.parent = parent;
    this.store = environment.store;
  }

  /** The request that fetches this source's data. */
  fetcher(): Request {
    return this.request.plan || !this.parent ? this.request : this.parent.fetcher();
  }

  open(
    link: StoreLink,
    { reference, seen }: ReadScope,
    _type: string,
    selections = ANY_KEY,
  ): StoreRecord {
    const { environment, request, store } = this;
    const fetcher = this.fetcher();
    if (link === reference.root && !environment.transaction) {
      seen.push(request, ANY_KEY);
      if (fetcher !== request) seen.push(fetcher, ANY_KEY);
      fetcher.watch();
      const { result } = request.status;
      if (result === NOT_SET) {
        if (reference.options?.suspendIfInFlight) throw nextChange(environment);
      } else if (result.kind === 'Err' && reference.options?.throwOnNetworkError !== false) {
        throw result.error;
      }
    }
    const table = store[link.__typename];
    const record = findHeldRecord(fetcher.held, link) ?? table?.[link.__link];
    // A write that creates the record changes its table, or else the store.
    seen.push(record ?? table ?? store);
    seen.push(record ? selections : ANY_KEY);
    return record ?? NO_FIELDS;
  }

  readScalar(
    link: StoreLink,
    field: ReaderScalar,
    variables: Variables,
    record: StoreRecord,
    scope: ReadScope,
  ): unknown {
    const key = field.args ? this.keyOf(field, variables) : field.name;
    const value = this.valueAt(link, record, key, scope);
    if (value !== undefined) return value;
    if (field.clientOnly) return initialValue(field) ?? null;
    throw this.missing(link, key);
  }

  readLinked(
    link: StoreLink,
    field: ReaderLinked,
    variables: Variables,
    record: StoreRecord,
    scope: ReadScope,
  ): Links<StoreLink> {
    const key = field.args ? this.keyOf(field, variables) : field.name;
    let value = this.valueAt(link, record, key, scope) as Links<StoreLink>;
    if (field.clientOnly) return readClientLinks(this.store, field, value);
    if (value === undefined) {
      const { environment } = this;
      if (!field.list && environment.missingFieldHandler) {
        // The handler may look at any field of the record.
        scope.seen.push(record, ANY_KEY);
        const fieldName = field.name;
        const result = environment.missingFieldHandler(
          record,
          link,
          fieldName,
          field.args ?? null,
          variables,
        );
        logMessage(environment, {
          kind: 'MissingFieldHandlerCalled',
          root: link,
          fieldName,
          result,
        });
        value = result;
      }
      if (value === undefined) throw this.missing(link, key);
    }
    return scope.filterLinks ? scope.filterLinks(link, key, value) : value;
  }

  /** The stored value, unless the request has an error there or holds another. */
  private valueAt(link: StoreLink, record: StoreRecord, key: string, scope: ReadScope): unknown {
    if (!this.environment.holding.size) return record[key];
    const request = this.fetcher();
    const failed = request.errors?.get(pathId(link, key));
    if (failed && scope.reference.options?.throwOnNetworkError !== false) {
      // The query is being sent again, which may well mend it.
      throw request.isFetching() ? nextChange(this.environment) : failed.error;
    }
    return findHeldLinks(request.held, link, record, key);
  }

  private keyOf(field: ServerField, variables: Variables): string {
    if (field.key) return field.key;
    let known = this.keys.get(field);
    if (!known || !isEqual(known.variables, variables)) {
      this.keys.set(field, (known = { variables, key: storageKey(field, variables) }));
    }
    return known.key;
  }

  private missing(root: StoreLink, key: string): Promise<void> {
    if (this.store === this.environment.store) {
      logMessage(this.environment, { kind: 'MissingData', root, storageKey: key });
      fetchMissing(this.fetcher());
    }
    return nextChange(this.environment);
  }

  version(): number {
    return this.environment.version;
  }

  hydrate(watcher: Watcher): Reading {
    const { store, initialStore, generation } = this.environment;
    const today = currentSnapshot(watcher);
    if (!initialStore || !generation) return today;
    this.store = initialStore;
    try {
      watcher.hydrated ??= takeSnapshot(watcher.reference, watcher.read, today);
      return watcher.hydrated.value === today.value ? today : watcher.hydrated;
    } catch {
      // The server's store lacked it, so there is no HTML of it to match.
      return today;
    } finally {
      this.store = store;
    }
  }

  readonly subscribe: NonNullable<RecordSource['subscribe']> = (onChange, seen) =>
    subscribeTo(this.environment, seen, onChange);

  rethrow(thrown: unknown, reference: FragmentReference): unknown {
    for (let source = this as StoreSource | undefined; source; source = source.parent) {
      if (thrown instanceof Promise) source.onSuspend?.();
    }
    return rethrowOrRetry(this, thrown, reference);
  }

  share(key: string, create: () => object): object {
    let shared = this.components.get(key);
    if (!shared) {
      if (this.components.size >= MAX_SHARED_COMPONENTS) this.components.clear();
      this.components.set(key, (shared = create()));
    }
    return shared;
  }

  load(
    ...[target, field, options]: Parameters<NonNullable<RecordSource['load']>>
  ): ItemCleanupPair<FragmentReference> {
    const planner = (): ReturnType<Planner> => planLoad(this.environment, target, field);
    const callbacks =
      field.kind === 'Pointer'
        ? {
            ...options,
            onComplete: () => options?.onComplete?.(null),
            edit: options?.edit && (() => options.edit!(null)),
          }
        : options;
    return loadReference(this.environment, target, planner, callbacks, this);
  }

  run(...[at, field, args, options]: Parameters<RecordSource['run']>): void {
    runImperative(this.environment, this.fetcher(), at, field, args, options);
  }

  update(at: FragmentReference, updater: (argument: never) => void): void {
    const { environment } = this;
    commitWrite(environment, (transaction) => {
      const write: Parameters<typeof runUpdater>[2] = (link, field, value) => {
        const key = storageKey(field, at.variables);
        const record = field.clientOnly
          ? claimClientField(environment, transaction, link, key)
          : (findHeldRecord(this.fetcher().held, link) ?? findRecord(environment.store, link));
        if (record) writeField(transaction, record, key, value ?? null);
      };
      runUpdater(at, updater, write, environment.createComponent);
    });
    logMessage(environment, { kind: 'StartUpdateComplete', root: at.root });
  }
}

/** Starts a request, and gives the reference that reads its data. */
export function loadReference(
  environment: Environment,
  { reader, root, variables }: Pick<FragmentReference, 'reader' | 'root' | 'variables'>,
  planner: Planner,
  options?: FetchOptions,
  parent?: StoreSource,
): ItemCleanupPair<FragmentReference> {
  const referenceTo = (request: Request): FragmentReference => ({
    kind: 'FragmentReference',
    source: new StoreSource(environment, request, parent),
    reader,
    root,
    variables,
    networkRequest: request.status,
  });
  const valueOf = (at: FragmentReference): unknown =>
    takeSnapshot(at, withComponents(readValue, environment.createComponent)).value;
  const onComplete = (): void => {
    const callback = options?.onComplete;
    if (!callback) return;
    let value: unknown;
    try {
      value = valueOf(reference);
    } catch (thrown) {
      if (!(thrown instanceof Promise)) throw thrown;
      // The response came before the code that reads it.
      return void thrown.then(
        () => request.disposed || runCallback(environment, onComplete),
        () => {},
      );
    }
    callback(value);
  };
  // `edit` reads the response while that is written, and can't wait for the code to read it with.
  const planWithReader: Planner = () => {
    try {
      artifactValue(reader);
    } catch (thrown) {
      return thrown instanceof Promise ? thrown.then(planner) : Promise.reject(thrown);
    }
    return planner();
  };
  const request = new Request(environment, options?.edit ? planWithReader : planner, {
    ...options,
    // Each is looked up when it is due, since the components that share a load come and go.
    onComplete,
    onError: (error) => options?.onError?.(error),
    edit: options?.edit && ((writing) => options.edit?.(valueOf(referenceTo(writing)))),
  });
  const reference = referenceTo(request);
  return [reference, request.dispose];
}
