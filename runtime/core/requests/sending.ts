/** Sends a request once, and decides what the answer means for its readers and its callbacks. */
import { logMessage, runCallback } from '../logging.js';
import type { Stamp } from '../store/precedence.js';
import type { CleanupFn } from '../types.js';
import { startExchange, type Batch } from './exchange.js';
import { endOptimistic, storeResponse } from './ownWrites.js';
import { OK, type Result } from './promiseWrapper.js';
import { isWhole } from './repair.js';
import type { Request } from './request.js';
import { applyResponse, type Query } from './response.js';

/**
 * Why an operation is sent. Readers wait for a `load`, and throw if it fails. They keep their data
 * through a `refetch`, which the app asks for, and a `repair`, which fetches what a write took away.
 */
type Purpose = 'load' | 'refetch' | 'repair';

export interface Sending {
  readonly purpose: Purpose;
  isAnswered: boolean;
  stop: CleanupFn;
}

/** `onSettled` hears of each response or failure, and of success if it is stopped first. */
export function send(
  request: Request,
  purpose: Purpose,
  onSettled?: (result: Result<void>) => void,
  batch?: Batch,
): void {
  const { environment, options } = request;
  const finish = (result: Result<void>, error: unknown, isLatest: boolean, asOf: number): void => {
    if (isLatest) {
      if (asOf >= request.failedAsOf) {
        request.outcome = error === undefined ? result : { kind: 'Err', error };
      }
      // Readers that have their data keep it, whatever becomes of a later request for it.
      const decides =
        purpose === 'load' || result === OK || (purpose === 'repair' && !isWhole(request));
      request.settle(decides ? result : request.status.result);
    } else request.settle(request.status.result);
    onSettled?.(result);
    if (purpose !== 'load') return;
    runCallback(environment, () =>
      result === OK && !error ? options.onComplete?.() : options.onError?.(error),
    );
  };
  const onFailure = (error: unknown, asOf: number): void => {
    endOptimistic(request);
    logMessage(environment, { kind: 'ReceivedNetworkError', ...request.plan!, error });
    if (request.isQuery()) request.failedAsOf = Math.max(request.failedAsOf, asOf);
    finish({ kind: 'Err', error }, error, !request.isQuery() || asOf >= request.asOf, asOf);
  };
  const onResponse = (query: Query, response: unknown, stamp: Stamp): void => {
    sending.isAnswered = true;
    const isLatest = stamp.asOf > request.asOf;
    if (purpose !== 'repair') environment.generation++;
    try {
      const { error, failure } = applyResponse(
        environment,
        query,
        response,
        (write, errors, isClean) =>
          isLatest
            ? storeResponse(request, write, errors, stamp, isClean && purpose === 'load')
            : endOptimistic(request),
      );
      finish(
        failure && isLatest ? { kind: 'Err', error: failure } : OK,
        error,
        isLatest,
        stamp.asOf,
      );
    } catch (error) {
      onFailure(error, stamp.asOf);
    }
  };
  const onClose = (): void => {
    request.sendings.delete(sending);
    if (request.disposed && !request.sendings.size) environment.requests.delete(request);
  };
  const onEmpty = (): void => {
    endOptimistic(request);
    request.settle(OK);
  };
  const sending: Sending = {
    purpose,
    isAnswered: false,
    stop() {
      stopExchange();
      onSettled?.(OK);
    },
  };
  request.sendings.add(sending);
  environment.requests.add(request);
  const receiver = { onResponse, onFailure, onClose, onEmpty };
  const stopExchange = startExchange(environment, request.plan!, request.query, receiver, batch);
}
