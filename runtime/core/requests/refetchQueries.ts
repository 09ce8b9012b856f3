import { internals, type IsographEnvironment } from '../environment.js';
import { startRequest } from './request.js';
import { garbageCollectEnvironment } from '../lifetimes/retention.js';
import { stableJson } from '../values.js';

/**
 * For after a write that went past the store. Forgets the data that no retained query selects, and
 * sends each retained query again, which suspends nothing. Settles when the store is up to date.
 */
export async function refetchQueries(publicEnvironment: IsographEnvironment): Promise<void> {
  const environment = internals(publicEnvironment);
  environment.released.length = 0;
  environment.isStale = true;
  garbageCollectEnvironment(environment);
  const sent = new Map<string, Promise<void>>();
  for (const { plan } of [...environment.retained]) {
    const id =
      plan && stableJson([plan.operation.text, plan.operation.persistedId, plan.variables]);
    if (!id || sent.has(id)) continue;
    const { status, dispose } = startRequest(environment, () => plan, { shouldFetch: 'Yes' });
    sent.set(id, status.promise.finally(dispose));
  }
  await Promise.all(sent.values());
}
