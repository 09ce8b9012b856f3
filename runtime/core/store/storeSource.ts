/** The store as a record source. Each request has its own, which knows how that request stands. */
import type { ReaderLinked, ReaderScalar, ServerField } from '../artifacts.js';
import { initialValue } from '../reader/arguments.js';
import { readValue, withComponents } from '../reader/derived.js';
import type { Environment } from '../environment.js';
import { runImperative } from '../requests/imperative.js';
import { claimClientField, readClientLinks } from './clientOnly.js';
import { storageKey } from './keys.js';
import { commitWrite, setValue } from './layers.js';
import { planLoad } from '../requests/loadPlan.js';
import { logMessage, runCallback } from '../logging.js';
import { clearErrors } from './normalize.js';
import { ANY_KEY, nextChange, subscribeTo } from './notify.js';
import { NOT_SET } from '../requests/promiseWrapper.js';
import { takeSnapshot } from '../reader/reader.js';
import { startRequest, type Planner, type Request, type RequestPlan } from '../requests/request.js';
import { fieldError, rethrowOrRetry } from '../errors/retry.js';
import type { FragmentReference, Links, ReadScope, RecordSource } from '../reader/source.js';
import { createRecord, findRecord, type ResponseErrorEntry, type StoreRecord } from './store.js';
import type { FetchOptions, ItemCleanupPair, StoreLink, Variables } from '../types.js';
import { runUpdater } from '../reader/updatableData.js';
import { getOwn, isEqual } from '../values.js';

/** Mounted readers keep their element types whatever happens here, so this can simply start over. */
const MAX_SHARED_COMPONENTS = 10_000;

const NO_FIELDS = /* @__PURE__ */ createRecord();

export class StoreSource implements RecordSource<StoreLink, StoreRecord> {
  readonly environment: Environment;
  readonly request: Request;
  /** Told whenever a render suspends on this source, which shows that something still waits. */
  onSuspend: (() => void) | undefined;
  /** The source whose query holds the data, when only code is loaded for this one. */
  private readonly parent: StoreSource | undefined;
  private readonly components = new Map<string, object>();
  private readonly keys = new Map<ServerField, readonly [Variables, string]>();

  constructor(environment: Environment, request: Request, parent?: StoreSource) {
    this.environment = environment;
    this.request = request;
    this.parent = parent;
  }

  /** The operation that fetched this source's data. */
  plan(): RequestPlan | null | undefined {
    return this.request.plan ?? this.parent?.plan();
  }

  open(
    link: StoreLink,
    { reference, seen }: ReadScope,
    _type: string,
    selections = ANY_KEY,
  ): StoreRecord {
    const { environment, request } = this;
    if (link === reference.root && !environment.transaction) {
      seen.push(request, ANY_KEY);
      const { result } = request.status;
      if (result === NOT_SET) {
        if (reference.options?.suspendIfInFlight) throw nextChange(environment);
      } else if (result.kind === 'Err' && reference.options?.throwOnNetworkError !== false) {
        throw result.error;
      }
    }
    const table = environment.store[link.__typename];
    const record = table?.[link.__link];
    // A write that creates the record changes its table, or else the store.
    seen.push(record ?? table ?? environment.store);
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
    const value = record[key];
    if (typeof value === 'string') return value;
    if (value === undefined) {
      if (field.clientOnly) return initialValue(field) ?? null;
      throw this.missing(link, key);
    }
    if (typeof value === 'object' && record.__errors) this.throwError(record, key, scope);
    return value;
  }

  readLinked(
    link: StoreLink,
    field: ReaderLinked,
    variables: Variables,
    record: StoreRecord,
    scope: ReadScope,
  ): Links<StoreLink> {
    const key = field.args ? this.keyOf(field, variables) : field.name;
    let value = record[key] as Links<StoreLink>;
    if (field.clientOnly) return readClientLinks(this.environment.store, field, value);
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
    if (value === null || field.list) this.throwError(record, key, scope);
    return value;
  }

  private throwError(record: StoreRecord, key: string, { reference }: ReadScope): void {
    const entry = record.__errors && getOwn(record.__errors, key);
    if (!entry || reference.options?.throwOnNetworkError === false) return;
    // The error is from an earlier request, and this one may well mend it.
    if (this.request.status.result === NOT_SET) throw nextChange(this.environment);
    throw fieldError(entry as ResponseErrorEntry);
  }

  private keyOf(field: ServerField, variables: Variables): string {
    if (field.key) return field.key;
    let known = this.keys.get(field);
    if (!known || !isEqual(known[0], variables)) {
      this.keys.set(field, (known = [variables, storageKey(field, variables)]));
    }
    return known[1];
  }

  private missing(root: StoreLink, key: string): Promise<void> {
    logMessage(this.environment, { kind: 'MissingData', root, storageKey: key });
    return nextChange(this.environment);
  }

  version(): number {
    return this.environment.version;
  }

  readonly subscribe: NonNullable<RecordSource['subscribe']> = (onChange, seen) =>
    subscribeTo(this.environment, seen, onChange);

  rethrow(thrown: unknown, reference: FragmentReference): unknown {
    for (let source = this as StoreSource | undefined; source; source = source.parent) {
      if (thrown instanceof Promise) source.onSuspend?.();
    }
    return rethrowOrRetry(this.environment, this.request, this.plan(), thrown, reference);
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
        ? { ...options, onComplete: () => options?.onComplete?.(null) }
        : options;
    return loadReference(this.environment, target, planner, callbacks, this);
  }

  run(...[at, field, args, options]: Parameters<RecordSource['run']>): void {
    runImperative(this.environment, this.plan(), at, field, args, options);
  }

  update(at: FragmentReference, updater: (argument: never) => void): void {
    const { environment } = this;
    commitWrite(environment, (transaction) => {
      const write: Parameters<typeof runUpdater>[2] = (link, field, value) => {
        const key = storageKey(field, at.variables);
        const record = field.clientOnly
          ? claimClientField(environment, transaction, link, key)
          : findRecord(environment.store, link);
        if (!record) return;
        clearErrors(transaction, record, [{ storageKey: key }]);
        if (record[key] !== value) setValue(transaction, record, key, value ?? null);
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
  const onComplete = (): void => {
    let value: unknown;
    try {
      value = takeSnapshot(reference, withComponents(readValue, environment.createComponent)).value;
    } catch (thrown) {
      if (!(thrown instanceof Promise)) throw thrown;
      // The response came before the code that reads it.
      return void thrown.then(
        () => request.disposed || runCallback(environment, onComplete),
        () => {},
      );
    }
    options!.onComplete!(value);
  };
  const request = startRequest(environment, planner, {
    ...options,
    onComplete: options?.onComplete && onComplete,
  });
  const reference: FragmentReference = {
    kind: 'FragmentReference',
    source: new StoreSource(environment, request, parent),
    reader,
    root,
    variables,
    networkRequest: request.status,
  };
  return [reference, request.dispose];
}
