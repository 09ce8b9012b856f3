/** One operation, from the check of the store to the release of its data. */
import { bindVariables } from '../reader/arguments.js';
import type { NormalizationAst, NormalizationLinked, Operation } from '../artifacts.js';
import type { Environment } from '../environment.js';
import {
  addOptimisticLayer,
  commitWrite,
  settleLayer,
  type Layer,
  type Write,
} from '../store/layers.js';
import { loadArtifact } from './loadArtifact.js';
import { logMessage, runCallback } from '../logging.js';
import { notify } from '../store/notify.js';
import { NOT_SET, wrapPromise, type Result } from './promiseWrapper.js';
import { applyResponse, dataWrite, named, rootOf, type Query } from './response.js';
import {
  collectIfDue,
  retainQuery,
  unretainQuery,
  type RetainedQuery,
} from '../lifetimes/retention.js';
import { check } from '../store/traverse.js';
import type { FetchOptions, StoreLink, Variables } from '../types.js';
import { doNothing, getOwn, isList } from '../values.js';

export interface RequestPlan {
  readonly operation: Operation;
  readonly variables: Variables;
  /** For an operation on one record, that record. Its data counts however it was fetched. */
  readonly record?: StoreLink;
}

/** Gives a promise while code is loading, and null if there turns out to be nothing to fetch. */
export type Planner = () => RequestPlan | null | Promise<RequestPlan | null>;

export interface Request {
  /** One object for all attempts. */
  readonly status: { promise: Promise<void>; result: Result<void> | typeof NOT_SET };
  plan: RequestPlan | null;
  disposed: boolean;
  /** Sends it again after a failure. */
  retry(): void;
  dispose(): void;
}

const PAYLOADS_BETWEEN_COLLECTIONS = 100;
const OK: Result<void> = { kind: 'Ok', value: undefined };

/** `options.onComplete` is called with no value: that is the caller's to read. */
export function startRequest(
  environment: Environment,
  planner: Planner,
  options: FetchOptions<void> = {},
): Request {
  let retained: RetainedQuery | undefined;
  let layer: Layer | undefined;
  let stop: (() => void) | undefined;
  let settlePromise: (result: Result<void>) => void;

  const request: Request = {
    status: { promise: Promise.resolve(), result: OK },
    plan: null,
    disposed: false,
    retry() {
      // A subscription is still open after a bad payload.
      stop?.();
      attempt('Yes');
    },
    dispose() {
      if (request.disposed) return;
      request.disposed = true;
      stop?.();
      dropLayer();
      release();
    },
  };
  const { status } = request;

  // The server may act on a mutation whatever becomes of its caller, so the store must hear of it.
  const wanted = (): boolean => !request.disposed || request.plan?.operation.kind === 'Mutation';

  function release(): void {
    if (retained && unretainQuery(environment, retained)) environment.collectionDue = true;
    collectIfDue(environment);
  }

  function dropLayer(write?: Write): void {
    const dropped = layer;
    layer = undefined;
    if (dropped) settleLayer(environment, dropped, write);
  }

  function settle(result: Result<void>): void {
    const changed = status.result !== result;
    status.result = result;
    settlePromise(result);
    if (changed) notify(environment, [[request]]);
    collectIfDue(environment);
  }

  function fail(error: unknown): void {
    if (!wanted()) return;
    dropLayer();
    if (request.plan)
      logMessage(environment, { kind: 'ReceivedNetworkError', ...request.plan, error });
    settle({ kind: 'Err', error });
    runCallback(environment, () => options.onError?.(error));
  }

  function attempt(shouldFetch: FetchOptions['shouldFetch']): void {
    status.result = NOT_SET;
    status.promise = new Promise((resolve, reject) => {
      settlePromise = (result) => (result.kind === 'Ok' ? resolve() : reject(result.error));
    });
    // A failure is delivered to readers, so it is not an unhandled rejection.
    status.promise.catch(doNothing);
    const planned = planner();
    if (planned instanceof Promise)
      planned.then((plan) => begin(plan, shouldFetch, true)).catch(fail);
    else begin(planned, shouldFetch, false);
  }

  function begin(
    plan: RequestPlan | null,
    shouldFetch: FetchOptions['shouldFetch'],
    late: boolean,
  ): void {
    request.plan = plan;
    if (!wanted()) return;
    // This may be a render, in which readers can't be notified; nor has any seen the request yet.
    const skip = (): void => (late ? settle(OK) : settlePromise((status.result = OK)));
    if (!plan) return skip();
    const { operation, record } = plan;
    const { normalization } = operation;
    const variables = bindVariables(operation.variables, plan.variables);
    const root = record ?? rootOf(operation);
    const loading = isList(normalization)
      ? undefined
      : loadArtifact(normalization as Exclude<typeof normalization, NormalizationAst>);
    const loaded = loading
      ? (loading.result as { value?: NormalizationAst }).value
      : (normalization as NormalizationAst);
    const atRoot = (all: NormalizationAst): NormalizationAst =>
      record ? nodeField(all).selections : all;
    const ready = loaded ? Promise.resolve(loaded) : loading!.promise;

    if (retained) environment.retained.delete(retained);
    retained = {
      normalizationAst: loaded ? atRoot(loaded) : wrapPromise(ready.then(atRoot)),
      variables,
      root,
      plan: operation.kind === 'Query' && shouldFetch !== 'No' ? plan : undefined,
    };
    if (!request.disposed) retainQuery(environment, retained);

    const isStored = (): boolean =>
      operation.kind === 'Query' &&
      !!loaded &&
      check(environment, atRoot(loaded), variables, root).kind === 'EnoughData';
    if (shouldFetch === 'No' || (shouldFetch !== 'Yes' && isStored())) return skip();

    const optimistic = options.optimisticNetworkResponse;
    if (optimistic && loaded && !layer) {
      const query = { operation, selections: loaded, variables };
      try {
        layer = addOptimisticLayer(environment, dataWrite(environment, query, optimistic));
      } catch (error) {
        environment.retained.delete(retained);
        throw error;
      }
    }
    void exchange(
      plan,
      ready.then((selections) => ({ operation, selections, variables })),
    );
  }

  async function exchange(plan: RequestPlan, ready: Promise<Query>): Promise<void> {
    const { operation } = plan;
    const about = { operation, variables: variablesToSend(plan) };
    const controller = new AbortController();
    const { signal } = controller;
    let iterator: AsyncIterator<unknown> | undefined;
    const close = (): void => void Promise.resolve(iterator?.return?.()).catch(doNothing);
    if (operation.kind !== 'Mutation') {
      stop = () => {
        stop = undefined;
        controller.abort();
        close();
        logMessage(environment, { kind: 'AbortedNetworkRequest', ...about });
      };
    }
    ready.catch(doNothing);
    logMessage(environment, { kind: 'MakeNetworkRequest', ...about });
    try {
      // In a promise, so that a network function that throws fails no sooner than one that rejects.
      const response = await new Promise((resolve) =>
        resolve(environment.send(operation, about.variables, signal)),
      );
      iterator = (response as Partial<AsyncIterable<unknown>> | null)?.[Symbol.asyncIterator]?.();
      if (signal.aborted) return close();
      const query = await ready;
      const accept = (networkResponse: unknown): void => {
        if (signal.aborted) return;
        logMessage(environment, { kind: 'ReceivedNetworkResponse', ...about, networkResponse });
        receive(query, networkResponse);
      };
      if (!iterator) {
        stop = undefined;
        return accept(response);
      }
      for (let count = 1, step; !signal.aborted && !(step = await iterator.next()).done; count++) {
        if (count % PAYLOADS_BETWEEN_COLLECTIONS === 0) environment.collectionDue = true;
        accept(step.value);
      }
      if (signal.aborted) return;
      stop = undefined;
      if (status.result !== NOT_SET) return;
      if (operation.kind !== 'Subscription')
        throw named(operation, new Error('The stream ended with no response.'));
      dropLayer();
      settle(OK);
    } catch (error) {
      if (signal.aborted) return;
      stop = undefined;
      fail(error);
    }
  }

  function receive(query: Query, response: unknown): void {
    const { operation, selections } = query;
    try {
      const { error, failure } = applyResponse(environment, query, response, (write) =>
        layer ? dropLayer(write) : commitWrite(environment, write, operation.kind === 'Query'),
      );
      if (operation.idVariable && operation.kind === 'Query') {
        // Its readers would otherwise wait for ever.
        const { alias, name } = nodeField(selections);
        if (!getOwn((response as { data: object }).data, alias ?? name)) {
          const id = String(query.variables[operation.idVariable]);
          throw error ?? named(operation, new Error(`The server has no node with the id "${id}".`));
        }
      }
      settle(failure ? { kind: 'Err', error: failure } : OK);
      runCallback(environment, () => (error ? options.onError?.(error) : options.onComplete?.()));
    } catch (error) {
      fail(error);
    }
  }

  attempt(options.shouldFetch);
  return request;
}

export function nodeField(selections: NormalizationAst): NormalizationLinked {
  return selections.find(
    (node) => (node as NormalizationLinked).kind === 'Linked',
  ) as NormalizationLinked;
}

/** An unset variable is left out, so that the server's default applies; null would override that. */
function variablesToSend({ operation, variables }: RequestPlan): Variables {
  const bound = Object.entries(bindVariables(operation.variables, variables));
  return Object.fromEntries(
    bound.filter(([name, value]) => value !== undefined && !operation.unsent?.includes(name)),
  );
}
