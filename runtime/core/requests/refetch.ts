import { notify } from '../store/notify.js';
import type { Batch } from './exchange.js';
import type { Request } from './request.js';
import { send } from './sending.js';

/**
 * Sends queries again, with the pages that were loaded under them. The responses are stored in one
 * go, or not at all if one fails to come, since a list that is half new has a gap or a double.
 */
export async function refetchTogether(requests: readonly Request[]): Promise<void> {
  const arrivals: Promise<unknown>[] = [];
  const allArrived = Promise.resolve().then(() => Promise.all(arrivals));
  const batch: Batch = (arrival) => {
    arrivals.push(arrival);
    return allArrived;
  };
  const refetchPages = ({ pages }: Request): void =>
    pages.forEach((page) => {
      // Its cursor may have gone stale, which the list mends by itself.
      send(page, 'refetch', undefined, batch);
      refetchPages(page);
    });

  const answers = requests.map((request) => {
    let answer: Promise<void>;
    if (request.hasFailed()) {
      request.retry();
      answer = request.status.promise;
    } else {
      answer = new Promise((resolve, reject) =>
        send(
          request,
          'refetch',
          (result) => (result.kind === 'Ok' ? resolve() : reject(result.error)),
          batch,
        ),
      );
      refetchPages(request);
    }
    notify(request.environment, [[request]]);
    return answer;
  });
  await Promise.all(answers);
}
