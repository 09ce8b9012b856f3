/** What a request is to send, and where the answer goes. */
import type { NormalizationAst, Operation } from '../artifacts.js';
import type { RetainedQuery } from '../lifetimes/retention.js';
import { bindVariables } from '../reader/arguments.js';
import type { StoreLink, Variables } from '../types.js';
import { doNothing, isList } from '../values.js';
import { loadArtifact } from './loadArtifact.js';
import { wrapPromise } from './promiseWrapper.js';
import { nodeField, rootOf, type Query } from './response.js';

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

interface PreparedQuery {
  readonly query: Promise<Query>;
  /** The same, unless its code is still loading. */
  readonly loaded: Query | undefined;
  /** What its readers need of the store. */
  readonly data: RetainedQuery;
}

/** Fills in the defaults of the variables, and starts to load a normalization that is split off. */
export function prepareQuery(plan: RequestPlan): PreparedQuery {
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
  const query = ready.then(queryOf);
  query.catch(doNothing);
  const normalizationAst = loaded ? atRecord(loaded) : wrapPromise(ready.then(atRecord));
  return {
    query,
    loaded: loaded && queryOf(loaded),
    data: { normalizationAst, variables, root: record ?? root },
  };
}
