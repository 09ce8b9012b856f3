/** A query is sent again when an error boundary that showed its error is reset. */
import type { FragmentReference } from '../reader/source.js';
import type { Result } from '../requests/promiseWrapper.js';
import { send } from '../requests/sending.js';
import { nextChange } from '../store/notify.js';
import type { StoreSource } from '../store/storeSource.js';
import { ResponseError } from './responseErrors.js';
import { wasShown } from './shownErrors.js';

export function rethrowOrRetry(
  source: StoreSource,
  thrown: unknown,
  reference: FragmentReference,
): unknown {
  const { request, environment } = source;
  if (request.disposed || request.isMutation()) return thrown;

  const result = request.status.result as Result<void>;
  if (result.kind === 'Err' && result.error === thrown) {
    if (!wasShown(result, reference)) return thrown;
    request.retry();
    return nextChange(environment);
  }

  const fetcher = source.fetcher();
  const atField = [...(fetcher.errors?.values() ?? [])].find(({ error }) => error === thrown);
  if (!atField || !fetcher.isQuery() || !wasShown(atField.error, reference)) return thrown;
  // Should the refetch fail, the error is still there, and has to be news once more.
  atField.error = new ResponseError(atField.error.errors);
  send(fetcher, 'refetch');
  return nextChange(environment);
}
