import { explain } from '../errors/mistakes.js';
import { internals, type IsographEnvironment } from '../environment.js';
import { notify } from '../store/notify.js';
import { NOT_SET } from './promiseWrapper.js';
import type { Request } from './request.js';
import { named } from './response.js';
import { send } from './sending.js';

/**
 * Empties the store, as after a sign-out. Nothing that was asked for before is stored afterwards.
 * Queries that are read, or were under way, and subscriptions are sent again.
 */
export function resetStore(publicEnvironment: IsographEnvironment): void {
  const environment = internals(publicEnvironment);
  if (environment.transaction) {
    throw new Error(explain('ResetInUpdate'));
  }
  const restarts = [...environment.requests].map(interrupt);
  environment.layers.length = environment.released.length = 0;
  environment.holding.clear();
  environment.initialStore = environment.stamps = undefined;
  environment.generation++;
  for (const query of environment.retained) query.fetchedAt = undefined;
  for (const type in environment.store) delete environment.store[type];

  restarts.forEach((restart) => restart());
  notify(
    environment,
    Array.from(environment.subscribers.keys(), (item) => [item]),
  );
}

/** Ends all that a request has under way. Gives what to do with it once the store is empty. */
function interrupt(request: Request): () => void {
  const { status, plan, sendings } = request;
  const isLoading = status.result === NOT_SET;
  const isOpen = sendings.size > 0;
  request.forget();

  return () => {
    if (request.isMutation()) {
      const error = named(
        plan!.operation,
        new Error('The store was reset, so its result is gone.'),
      );
      request.isVoid = true;
      if (isLoading) request.fail(error);
      else request.settle({ kind: 'Err', error });
    } else if (request.disposed) return;
    else if (request.hasFailed()) request.retry();
    // A query that has its answer is sent again when a reader next misses its data.
    else if (request.isQuery() ? isLoading : isOpen) send(request, 'load');
  };
}
