import { internals, type IsographEnvironment } from '../environment.js';
import { garbageCollectEnvironment } from '../lifetimes/retention.js';
import { queryId } from './queryId.js';
import { refetchTogether } from './refetch.js';

/**
 * For after a write that went past the store. Forgets the data that no retained query selects, and
 * sends each retained query again, which suspends nothing. Settles when the store is up to date.
 */
export async function refetchQueries(publicEnvironment: IsographEnvironment): Promise<void> {
  const environment = internals(publicEnvironment);
  environment.released.length = 0;
  environment.isStale = true;
  garbageCollectEnvironment(environment);

  const live = [...environment.requests].filter(
    ({ retained, disposed }) => retained?.plan && !disposed,
  );
  const pages = new Set(live.flatMap((request) => [...request.pages]));
  const sent = new Set<string>();
  const due = live.filter((request) => {
    if (pages.has(request)) return false;
    const id = queryId(request.plan!);
    const hasOwnState = request.held || request.pages.size || request.hasFailed();
    return (!sent.has(id) && sent.add(id)) || hasOwnState;
  });
  await Promise.all(due.map((request) => refetchTogether([request])));
}
