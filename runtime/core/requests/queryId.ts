import type { Environment } from '../environment.js';
import type { RetainedQuery } from '../lifetimes/retention.js';
import { stableJson } from '../values.js';
import type { RequestPlan } from './plan.js';

/** The same for two plans that ask the server the same. */
export function queryId({ operation, variables }: RequestPlan): string {
  return stableJson([operation.text, operation.persistedId, variables]);
}

/** The retained and the recently released queries that ask what `plan` does. */
export function keptQueries(
  { retained, released }: Environment,
  plan: RequestPlan,
): RetainedQuery[] {
  const id = queryId(plan);
  return [...retained, ...released].filter((query) => query.plan && queryId(query.plan) === id);
}
