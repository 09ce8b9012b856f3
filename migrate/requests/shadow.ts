import { isList, isObject } from '../../runtime/core/values.js';
import { answer, isSuccess, type Post, type Reply } from './answer.js';
import type { Swap } from './restQuery.js';

export interface Difference {
  /** From the body, as in `.comments.0.title`; or `status`. */
  readonly path: string;
  readonly rest: unknown;
  readonly graphql: unknown;
}

/** Sends the query beside the REST request, and reports how their answers differ. It never fails. */
export function shadow(swap: Swap, post: Post, rest: () => Promise<Reply>): void {
  const { url, query } = swap;
  const isDevelopment = process.env.NODE_ENV !== 'production';
  if (!query.onCompared && !isDevelopment) return;
  Promise.all([rest(), answer(swap, post)])
    .then(([legacy, reply]) =>
      (query.onCompared ?? report)(url, reply ? compareReplies(legacy, reply) : []),
    )
    .catch((error: unknown) => {
      if (isDevelopment) console.warn(`'Shadow' could not compare GET ${url}.`, error);
    });
}

function report(url: string, differences: readonly Difference[]): void {
  const subject = `'Shadow' compared GET ${url} with its query`;
  const lines = differences.map(
    ({ path, rest, graphql }) =>
      `\n  ${path}: REST has ${JSON.stringify(rest)}, and GraphQL ${JSON.stringify(graphql)}`,
  );
  if (lines.length === 0) console.info(`${subject}: no difference.`);
  else console.warn(`${subject}, and they differ:${lines.join('')}`);
}

function compareReplies(rest: Reply, graphql: Reply): Difference[] {
  if (rest.status !== graphql.status)
    return [{ path: 'status', rest: rest.status, graphql: graphql.status }];
  return isSuccess(rest) ? compare('', rest.body, graphql.body) : [];
}

/** The query has all that the app reads, so keys that only REST has don't count. */
function compare(path: string, rest: unknown, graphql: unknown): Difference[] {
  if (isList(rest) && isList(graphql) && rest.length !== graphql.length)
    return [{ path: `${path}.length`, rest: rest.length, graphql: graphql.length }];
  if (isObject(rest) && isObject(graphql) && isList(rest) === isList(graphql)) {
    return Object.keys(graphql)
      .filter((key) => key !== '__typename')
      .flatMap((key) => compare(`${path}.${key}`, rest[key], graphql[key]));
  }
  return (rest ?? null) === graphql ? [] : [{ path, rest, graphql }];
}
