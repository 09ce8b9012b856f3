import type { Arguments, Operation, OperationKind } from './artifacts.js';
import type { Layer, Transaction } from './store/layers.js';
import { logMessage, type LogFunction } from './logging.js';
import type { Listeners } from './store/notify.js';
import type { RetainedQuery } from './lifetimes/retention.js';
import type { Slot } from './reader/slots.js';
import type { Request } from './requests/request.js';
import type { Stamps } from './store/precedence.js';
import { adoptStore, copyStore, type IsographStore, type StoreRecord } from './store/store.js';
import type { StoreLink, Variables } from './types.js';

export interface NetworkRequestInfo {
  readonly name: string;
  readonly kind: OperationKind;
  /** Set with persisted documents, when `queryText` is empty. */
  readonly persistedId: string | undefined;
  /** Aborted once nothing needs the response. Never for a mutation. */
  readonly signal: AbortSignal;
}

/** `{ data, errors? }`, or for a subscription an async iterable of them; or a promise of either. */
export type NetworkResult = PromiseLike<unknown> | AsyncIterable<unknown> | object;

export type IsographNetworkFunction = (
  queryText: string,
  variables: Variables,
  request: NetworkRequestInfo,
) => NetworkResult;

/** Names the record behind a singular link that the store lacks, or returns undefined to suspend. */
export type MissingFieldHandler = (
  record: StoreRecord,
  root: StoreLink,
  fieldName: string,
  args: Arguments | null,
  variables: Variables,
) => StoreLink | undefined;

/** A store and a network. Make one for each browser tab, and on a server one for each request. */
export interface IsographEnvironment {
  readonly store: IsographStore;
}

export interface Environment extends IsographEnvironment {
  readonly send: (operation: Operation, variables: Variables, signal: AbortSignal) => unknown;
  readonly missingFieldHandler: MissingFieldHandler | null | undefined;
  readonly createComponent: (slot: Slot) => object;
  readonly loggers: Set<LogFunction>;
  /** Rises with every change that a reader could see. */
  version: number;
  /** The mounted readers of each record, and of each request. */
  readonly subscribers: Map<object, Listeners>;
  /** What suspended readers wait on. */
  nextChange: { readonly promise: Promise<void>; readonly resolve: () => void } | undefined;
  /** The writes since the oldest optimistic response that is still shown. */
  readonly layers: Layer[];
  transaction: Transaction | undefined;
  /** Orders requests and writes. */
  clock: number;
  /** How many requests wait for their first response. While any does, writes leave stamps. */
  awaited: number;
  stamps: Stamps | undefined;
  /** Rises with each write, except the answer to a request that was sent for missing data. */
  generation: number;
  /** The requests that may have readers or are under way, and those of them that hold data. */
  readonly requests: Set<Request>;
  readonly holding: Set<Request>;
  /** In a browser, the data that the store started with, from which the server rendered its HTML. */
  initialStore: IsographStore | undefined;
  readonly createdAt: number;
  readonly retained: Set<RetainedQuery>;
  readonly released: RetainedQuery[];
  /** The client-only fields that `startUpdate` has written, as `Type.storageKey`. */
  readonly clientKeys: Set<string>;
  /** Runs after each response is written. Set by the first edit, so that other apps don't ship it. */
  keepEdits?: (request: Request, response: Transaction) => void;
  collectionDue: boolean;
  /** The next collection drops every field that is not in use, since it may be out of date. */
  isStale?: boolean;
  /** How many records the last collection visited, and how many writes and releases came since. */
  collectionCost: number;
  changes: number;
}

export function createEnvironment(
  store: IsographStore,
  parts: Pick<Environment, 'send' | 'missingFieldHandler' | 'createComponent'>,
  log: LogFunction | null | undefined,
): IsographEnvironment {
  const environment: Environment = {
    // Not a spread, after which V8 gives each environment a shape of its own, and reads slow down.
    send: parts.send,
    missingFieldHandler: parts.missingFieldHandler,
    createComponent: parts.createComponent,
    store: adoptStore(store),
    loggers: new Set(log ? [log] : []),
    version: 0,
    subscribers: new Map(),
    nextChange: undefined,
    layers: [],
    transaction: undefined,
    clock: 0,
    awaited: 0,
    stamps: undefined,
    generation: 0,
    requests: new Set(),
    holding: new Set(),
    initialStore:
      typeof document === 'object' && Object.keys(store).length ? copyStore(store) : undefined,
    createdAt: Date.now(),
    retained: new Set(),
    released: [],
    clientKeys: new Set(),
    collectionDue: false,
    collectionCost: 0,
    changes: 0,
  };
  logMessage(environment, { kind: 'EnvironmentCreated' });
  return environment;
}

/** The parts of an environment that are not public. */
export function internals(environment: IsographEnvironment): Environment {
  return environment as Environment;
}
