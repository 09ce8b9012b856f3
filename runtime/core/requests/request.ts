/**
 * One operation, from the check of the store to the release of its data. This file has its state and
 * its life. `sending.ts` sends it, `ownWrites.ts` stores its responses, and `repair.ts` keeps its
 * readers whole through the writes of others.
 */
import type { Environment } from '../environment.js';
import type { FieldErrors } from '../errors/fieldErrors.js';
import {
  collectIfDue,
  retainQuery,
  unretainQuery,
  type RetainedQuery,
} from '../lifetimes/retention.js';
import type { StoreEdits } from '../lists/types.js';
import { logMessage, runCallback } from '../logging.js';
import type { Held } from '../store/held.js';
import type { Layer, LogLookup } from '../store/layers.js';
import { notify } from '../store/notify.js';
import type { FetchOptions } from '../types.js';
import { doNothing } from '../values.js';
import { endOptimistic, showOptimistic } from './ownWrites.js';
import { prepareQuery, type Planner, type RequestPlan } from './plan.js';
import { NOT_SET, OK, type Result } from './promiseWrapper.js';
import { hold, isStored, repairIfDue } from './repair.js';
import type { Query } from './response.js';
import { send, type Sending } from './sending.js';

export interface RequestOptions extends Omit<FetchOptions<void>, 'edit'> {
  /** Called while a response is being written, which for an optimistic one is in the constructor. */
  edit?(request: Request): StoreEdits;
}

export class Request {
  /** One object for all attempts. */
  readonly status = { promise: Promise.resolve(), result: OK as Result<void> | typeof NOT_SET };
  plan: RequestPlan | null = null;
  retained: RetainedQuery | undefined;
  disposed = false;
  /** It is a mutation whose result went when the store was reset. */
  isVoid = false;
  /** What its readers see in place of the store. */
  held: Held | undefined;
  errors: FieldErrors | undefined;
  /** How it last ended, which after a refetch may differ from `status`. */
  outcome = OK;
  /** How recent its latest failure is. An older response fills the store, but doesn't clear it. */
  failedAsOf = 0;
  /** How recent its latest response is. */
  asOf = 0;
  /** When it was last answered or failed, by the wall clock. */
  settledAt = 0;
  /** The loaded pages of the lists in its data, which are fetched again with it. */
  readonly pages = new Set<Request>();
  readonly sendings = new Set<Sending>();

  readonly environment: Environment;
  private readonly planner: Planner;
  readonly options: RequestOptions;
  query!: Promise<Query>;
  private settlePromise!: (result: Result<void>) => void;
  optimistic: Layer | undefined;
  /** While its response is being written, what the store has refused of that. */
  refused: LogLookup | undefined;
  isRepairDue = false;
  /** The `generation` of the environment in which it last sent a repair. */
  repairedIn = -1;

  /** `options.onComplete` is called with no value: that is the caller's to read. */
  constructor(environment: Environment, planner: Planner, options: RequestOptions = {}) {
    this.environment = environment;
    this.planner = planner;
    this.options = options;
    this.attempt(options.shouldFetch);
  }

  isQuery(): boolean {
    return this.plan?.operation.kind === 'Query';
  }

  isMutation(): boolean {
    return this.plan?.operation.kind === 'Mutation';
  }

  isFetching(): boolean {
    return [...this.sendings].some(({ isAnswered }) => !isAnswered);
  }

  hasFailed(): boolean {
    return this.status.result !== NOT_SET && this.status.result.kind === 'Err';
  }

  /** From now on it is told of writes that may take its data away. */
  watch(): void {
    if (!this.disposed) this.environment.requests.add(this);
  }

  /** Sends it again after a failure. */
  retry(): void {
    // A subscription is still open after a bad payload.
    this.stop();
    this.attempt('Yes');
  }

  /** The server may act on a mutation whatever becomes of its caller, so that one carries on. */
  readonly dispose = (): void => {
    if (this.disposed) return;
    const { environment, retained } = this;
    this.disposed = true;
    // The caller of a refetch waits for the store to be up to date.
    if (!this.isMutation()) this.stop(({ purpose }) => purpose !== 'refetch');
    environment.holding.delete(this);
    if (!this.sendings.size) environment.requests.delete(this);
    if (retained && unretainQuery(environment, retained)) environment.collectionDue = true;
    collectIfDue(environment);
  };

  stop(applies: (sending: Sending) => boolean = () => true): void {
    for (const sending of this.sendings) if (applies(sending)) sending.stop();
    endOptimistic(this);
  }

  /** Lets go of all that it knows, for a store that is being emptied. */
  forget(): void {
    this.optimistic = this.held = this.errors = undefined;
    this.isRepairDue = false;
    this.outcome = OK;
    this.stop();
  }

  private attempt(shouldFetch: FetchOptions['shouldFetch']): void {
    const { status } = this;
    status.result = NOT_SET;
    status.promise = new Promise((resolve, reject) => {
      // V8 puts a function that is written straight into a property in its old space, from where
      // this one would keep a dropped store alive until the next full collection.
      const settle = (result: Result<void>): void =>
        result.kind === 'Ok' ? resolve() : reject(result.error);
      this.settlePromise = settle;
    });
    // A failure is delivered to readers, so it is not an unhandled rejection.
    status.promise.catch(doNothing);
    const planned = this.planner();
    if (planned instanceof Promise) {
      planned
        .then((plan) => this.begin(plan, shouldFetch) || this.settle(OK))
        .catch((error: unknown) => this.disposed || this.fail(error));
    } else if (!this.begin(planned, shouldFetch)) {
      // This may be a render, in which readers can't be notified; nor has any seen the request yet.
      this.settlePromise((status.result = OK));
    }
  }

  /** Retains the data, and returns whether it had to be asked for. */
  private begin(plan: RequestPlan | null, shouldFetch: FetchOptions['shouldFetch']): boolean {
    const { environment } = this;
    this.plan = plan;
    if (!plan || (this.disposed && !this.isMutation())) return false;
    const mayFetch = shouldFetch !== 'No';
    const { loaded, query, data } = prepareQuery(plan);
    const retained: RetainedQuery = {
      ...data,
      plan: this.isQuery() && mayFetch ? plan : undefined,
    };
    this.query = query;
    environment.retained.delete(this.retained!);
    this.retained = retained;
    const isNeeded =
      mayFetch &&
      (shouldFetch === 'Yes' ||
        !this.isQuery() ||
        !isStored(this) ||
        (typeof shouldFetch === 'function' && shouldFetch(environment, retained)));

    const optimistic = this.options.optimisticNetworkResponse;
    if (isNeeded && optimistic && loaded) showOptimistic(this, loaded, optimistic);
    if (!this.disposed) retainQuery(environment, retained);
    if (mayFetch) this.watch();
    if (isNeeded) send(this, 'load');
    return isNeeded;
  }

  fail(error: unknown): void {
    if (this.plan) {
      logMessage(this.environment, { kind: 'ReceivedNetworkError', ...this.plan, error });
    }
    this.settle((this.outcome = { kind: 'Err', error }));
    runCallback(this.environment, () => this.options.onError?.(error));
  }

  settle(result: Result<void> | typeof NOT_SET): void {
    this.status.result = result;
    this.settledAt = Date.now();
    if (result !== NOT_SET) this.settlePromise(result);
    if (!this.isFetching()) repairIfDue(this);
    notify(this.environment, [[this]]);
    collectIfDue(this.environment);
  }

  /** Called after a write, with the values that it replaced. Returns whether its readers must look again. */
  review(history: readonly LogLookup[]): boolean {
    const wasHolding = this.environment.holding.has(this);
    hold(this, history);
    repairIfDue(this);
    return wasHolding || !!this.held;
  }
}
