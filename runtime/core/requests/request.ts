/** One operation, from the check of the store to the release of its data. */
import type { NormalizationAst, Operation } from '../artifacts.js';
import type { Environment } from '../environment.js';
import type { FieldErrors } from '../errors/fieldErrors.js';
import {
  collectIfDue,
  loadedSelections,
  retainQuery,
  unretainQuery,
  type RetainedQuery,
} from '../lifetimes/retention.js';
import { withEdits } from '../lists/edits.js';
import type { StoreEdits } from '../lists/types.js';
import { logMessage, runCallback } from '../logging.js';
import { bindVariables } from '../reader/arguments.js';
import { findHolding, type Held, type Version } from '../store/held.js';
import { changeLayers, lookUpIn, type Layer, type LogLookup, type Write } from '../store/layers.js';
import { notify } from '../store/notify.js';
import { tick, type Stamp } from '../store/precedence.js';
import { check } from '../store/traverse.js';
import type { CleanupFn, FetchOptions, StoreLink, Variables } from '../types.js';
import { doNothing, isList } from '../values.js';
import { startExchange, type Batch } from './exchange.js';
import { loadArtifact } from './loadArtifact.js';
import { NOT_SET, wrapPromise, type Result } from './promiseWrapper.js';
import { applyResponse, dataWrite, named, nodeField, rootOf, type Query } from './response.js';

export interface RequestPlan {
  readonly operation: Operation;
  readonly variables: Variables;
  /** For an operation on one record, that record. Its data counts however it was fetched. */
  readonly record?: StoreLink;
  /** Where to store the response, in place of the operation's root. */
  readonly root?: StoreLink;
}

/** Gives a promise while code is loading, and null if there turns out to be nothing to fetch. */
export type Planner = () => RequestPlan | null | Promise<RequestPlan | null>;

/**
 * Why an operation is sent. Readers wait for a `load`, and throw if it fails. They keep their data
 * through a `refetch`, which the app asks for, and a `repair`, which fetches what a write took away.
 */
type Purpose = 'load' | 'refetch' | 'repair';

export interface RequestOptions extends Omit<FetchOptions<void>, 'edit'> {
  /** Called while a response is being written, which for an optimistic one is in the constructor. */
  edit?(request: Request): StoreEdits;
}

interface Sending {
  readonly purpose: Purpose;
  isAnswered: boolean;
  stop: CleanupFn;
}

const OK: Result<void> = { kind: 'Ok', value: undefined };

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
  /** How recent its latest response is. */
  asOf = 0;
  /** The loaded pages of the lists in its data, which are fetched again with it. */
  readonly pages = new Set<Request>();
  readonly sendings = new Set<Sending>();

  readonly environment: Environment;
  private readonly planner: Planner;
  private readonly options: RequestOptions;
  private query!: Promise<Query>;
  private settlePromise!: (result: Result<void>) => void;
  private optimistic: Layer | undefined;
  /** While its response is being written, what the store has refused of that. */
  private refused: LogLookup | undefined;
  private isRepairDue = false;
  private repairedIn = -1;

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
    this.endOptimistic();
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
    const { operation, record, root = rootOf(operation) } = plan;
    const { normalization } = operation;
    const variables = bindVariables(operation.variables, plan.variables);
    const code = isList(normalization)
      ? undefined
      : loadArtifact(normalization as Exclude<typeof normalization, NormalizationAst>);
    const loaded = code
      ? (code.result as { value?: NormalizationAst }).value
      : (normalization as NormalizationAst);
    const ready = loaded ? Promise.resolve(loaded) : code!.promise;
    const atRecord = (all: NormalizationAst): NormalizationAst =>
      record ? nodeField(all).selections : all;
    const queryOf = (selections: NormalizationAst): Query => ({
      operation,
      selections,
      variables,
      root,
    });
    this.query = ready.then(queryOf);
    this.query.catch(doNothing);

    const mayFetch = shouldFetch !== 'No';
    const retained: RetainedQuery = {
      normalizationAst: loaded ? atRecord(loaded) : wrapPromise(ready.then(atRecord)),
      variables,
      root: record ?? root,
      plan: this.isQuery() && mayFetch ? plan : undefined,
    };
    environment.retained.delete(this.retained!);
    this.retained = retained;
    const isNeeded =
      mayFetch &&
      (shouldFetch === 'Yes' ||
        !this.isQuery() ||
        !this.isStored() ||
        (typeof shouldFetch === 'function' && shouldFetch(environment, retained)));

    const optimistic = this.options.optimisticNetworkResponse;
    if (isNeeded && optimistic && loaded) {
      const layer: Layer = {
        write: this.withEdits(dataWrite(environment, queryOf(loaded), optimistic)),
        stamp: { asOf: Infinity, mutationSentAt: tick(environment) },
        optimistic: true,
      };
      environment.generation++;
      changeLayers(environment, layer);
      this.optimistic = layer;
    }
    if (!this.disposed) retainQuery(environment, retained);
    if (mayFetch) this.watch();
    if (isNeeded) this.send('load');
    return isNeeded;
  }

  /** Whether its readers have all that it selects. */
  isWhole(): boolean {
    return this.held ? this.hold() : this.isStored();
  }

  private isStored(): boolean {
    const { normalizationAst, variables, root } = this.retained!;
    const selections = loadedSelections(normalizationAst);
    return (
      !!selections && check(this.environment, selections, variables, root).kind === 'EnoughData'
    );
  }

  /** `onSettled` hears of each response or failure, and of success if it is stopped first. */
  send(purpose: Purpose, onSettled?: (result: Result<void>) => void, batch?: Batch): void {
    const { environment, options } = this;
    const finish = (result: Result<void>, error: unknown, isLatest: boolean): void => {
      if (isLatest) {
        this.outcome = error === undefined ? result : { kind: 'Err', error };
        // Readers that have their data keep it, whatever becomes of a later request for it.
        const decides =
          purpose === 'load' || result === OK || (purpose === 'repair' && !this.isWhole());
        this.settle(decides ? result : this.status.result);
      } else this.settle(this.status.result);
      onSettled?.(result);
      if (purpose !== 'load') return;
      runCallback(environment, () =>
        result === OK && !error ? options.onComplete?.() : options.onError?.(error),
      );
    };
    const onFailure = (error: unknown, asOf: number): void => {
      this.endOptimistic();
      logMessage(environment, { kind: 'ReceivedNetworkError', ...this.plan!, error });
      finish({ kind: 'Err', error }, error, !this.isQuery() || asOf >= this.asOf);
    };
    const onResponse = (query: Query, response: unknown, stamp: Stamp): void => {
      sending.isAnswered = true;
      const isLatest = stamp.asOf > this.asOf;
      if (purpose !== 'repair') environment.generation++;
      try {
        const { error, failure } = applyResponse(
          environment,
          query,
          response,
          (write, errors, isClean) =>
            isLatest
              ? this.store(write, errors, stamp, isClean && purpose === 'load')
              : this.endOptimistic(),
        );
        finish(failure && isLatest ? { kind: 'Err', error: failure } : OK, error, isLatest);
      } catch (error) {
        onFailure(error, stamp.asOf);
      }
    };
    const onClose = (): void => {
      this.sendings.delete(sending);
      if (this.disposed && !this.sendings.size) environment.requests.delete(this);
    };
    const onEmpty = (): void => {
      this.endOptimistic();
      this.settle(OK);
    };
    const sending: Sending = {
      purpose,
      isAnswered: false,
      stop() {
        stopExchange();
        onSettled?.(OK);
      },
    };
    this.sendings.add(sending);
    environment.requests.add(this);
    const receiver = { onResponse, onFailure, onClose, onEmpty };
    const stopExchange = startExchange(environment, this.plan!, this.query, receiver, batch);
  }

  /** Writes its own response, in the place of its optimistic one. */
  private store(write: Write, errors: FieldErrors, stamp: Stamp, edits: boolean): void {
    const { environment, optimistic } = this;
    this.optimistic = undefined;
    let isFirstRun = true;
    const writeAndAdopt: Write = (transaction) => {
      write(transaction);
      environment.keepEdits?.(this, transaction);
      if (!isFirstRun) return;
      isFirstRun = false;
      this.asOf = this.retained!.asOf = stamp.asOf;
      this.retained!.fetchedAt = Date.now();
      this.errors = errors;
      this.held = undefined;
      this.refused = lookUpIn(transaction.refused);
      if (errors.size || transaction.refused.length) environment.holding.add(this);
    };
    changeLayers(
      environment,
      { write: edits ? this.withEdits(writeAndAdopt) : writeAndAdopt, stamp },
      optimistic,
    );
    this.refused = undefined;
  }

  private withEdits(write: Write): Write {
    const { edit } = this.options;
    return edit ? withEdits(this.environment, write, () => edit(this)) : write;
  }

  private endOptimistic(): void {
    const { environment, optimistic } = this;
    this.optimistic = undefined;
    if (!optimistic) return;
    environment.generation++;
    changeLayers(environment, undefined, optimistic);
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
    if (result !== NOT_SET) this.settlePromise(result);
    if (!this.isFetching()) this.repairIfDue();
    notify(this.environment, [[this]]);
    collectIfDue(this.environment);
  }

  /** Called after a write, with the values that it replaced. Returns whether its readers must look again. */
  review(history: readonly LogLookup[]): boolean {
    const wasHolding = this.environment.holding.has(this);
    this.hold(history);
    this.repairIfDue();
    return wasHolding || !!this.held;
  }

  /** Works out what its readers are to see in place of the store. Returns whether they lack nothing. */
  private hold(history: readonly LogLookup[] = []): boolean {
    const { environment, refused, held: before } = this;
    const { normalizationAst, variables, root } = this.retained!;
    const selections = loadedSelections(normalizationAst) ?? [];
    const own: Version = refused ?? ((_target, _key, path) => before?.get(path));
    const errors = this.errors?.size ? this.errors : undefined;
    const versions = [own, ...history];
    const { held, isWhole, outdated } = findHolding(
      environment.store,
      selections,
      variables,
      root,
      versions,
      errors,
    );
    const isNews = outdated.some(({ record, key }) =>
      history.some((replaced) => replaced(record, key) !== undefined),
    );
    this.held = held;
    this.isRepairDue = outdated.length > 0 && (this.isRepairDue || isNews || !!refused);
    if (held && !this.disposed) environment.holding.add(this);
    else environment.holding.delete(this);
    return isWhole;
  }

  /** An optimistic response would beat the answer, and may yet be taken back, so this waits for it. */
  private repairIfDue(): void {
    if (!this.isRepairDue || this.environment.layers.length || !this.mayRepair()) return;
    this.isRepairDue = false;
    this.repair();
  }

  /** Called by a reader that lacks data, and has nothing to show in its place. */
  fetchMissing(): void {
    if (!this.mayRepair() || this.isStored() || this.repair()) return;
    const error = new Error('The response contradicts itself, so the store still lacks data.');
    // Later, since this may be a render.
    void Promise.resolve().then(() => {
      if (!this.mayRepair() || this.isWhole()) return;
      this.settle({ kind: 'Err', error: named(this.plan!.operation, error) });
    });
  }

  private mayRepair(): boolean {
    return (
      !!this.retained?.plan && !this.disposed && this.status.result === OK && !this.isFetching()
    );
  }

  /** Once for each write, or two queries whose answers undo each other would never stop. */
  private repair(): boolean {
    const { generation } = this.environment;
    if (this.repairedIn === generation) return false;
    this.repairedIn = generation;
    this.send('repair');
    return true;
  }
}
