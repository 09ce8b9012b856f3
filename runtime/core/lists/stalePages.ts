import type { Environment } from '../environment.js';
import type { RetainedQuery } from '../lifetimes/retention.js';
import { keptQueries } from '../requests/queryId.js';
import type { Request } from '../requests/request.js';
import type { FetchPolicy } from '../types.js';

/** A `shouldFetch` for the next page: a stored one will do, unless what it continues is more recent. */
export function ifOlderThanPages(
  environment: Environment,
  earlier: readonly Request[],
): FetchPolicy {
  const answeredAt = (query: RetainedQuery | undefined): number =>
    query?.plan
      ? Math.max(0, ...keptQueries(environment, query.plan).map(({ asOf = 0 }) => asOf))
      : 0;
  return (_, page) => {
    // Noted on this load too, which may outlive the one that fetched. Zero means that another query,
    // or the server's render, brought the page.
    const asOf = (page.asOf = answeredAt(page));
    return asOf > 0 && earlier.some(({ retained }) => answeredAt(retained) > asOf);
  };
}
