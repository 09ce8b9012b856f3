/** A query is sent again when an error boundary that showed its error is reset. */
import type { Environment } from '../environment.js';
import { nextChange, notify } from '../store/notify.js';
import { NOT_SET } from '../requests/promiseWrapper.js';
import { startRequest, type Request, type RequestPlan } from '../requests/request.js';
import { ResponseError } from './responseErrors.js';
import { wasShown } from './shownErrors.js';
import type { FragmentReference } from '../reader/source.js';
import type { ResponseErrorEntry } from '../store/store.js';

/** For each request whose fields are being fetched again, the errors that wait for that. */
const retrying = new WeakMap<Request, Set<ResponseErrorEntry>>();
const fieldErrors = new WeakMap<ResponseErrorEntry, ResponseError>();

/** One error object for each stored entry, so that it can be recognized. */
export function fieldError(entry: ResponseErrorEntry): ResponseError {
  let error = fieldErrors.get(entry);
  if (!error) fieldErrors.set(entry, (error = new ResponseError([entry])));
  return error;
}

export function rethrowOrRetry(
  environment: Environment,
  request: Request,
  plan: RequestPlan | null | undefined,
  thrown: unknown,
  reference: FragmentReference,
): unknown {
  const { result } = request.status;
  const failure = result !== NOT_SET && result.kind === 'Err' && result.error === thrown && result;
  const atField = thrown instanceof ResponseError && fieldErrors.get(thrown.errors[0]!) === thrown;
  const subject = failure || (atField && plan?.operation.kind === 'Query' && thrown);
  if (!subject || request.disposed || request.plan?.operation.kind === 'Mutation') return thrown;

  if (!wasShown(subject, reference)) return thrown;
  if (failure) request.retry();
  else {
    let waiting = retrying.get(request);
    if (!waiting) {
      retrying.set(request, (waiting = new Set()));
      // A request of its own, so that the rest of the page stays whatever becomes of it.
      const again = startRequest(environment, () => plan!, { shouldFetch: 'Yes' });
      const finish = (): void => {
        again.dispose();
        retrying.delete(request);
        // If it failed, the errors are still in the store, and are news once more.
        waiting!.forEach((entry) => fieldErrors.delete(entry));
        notify(environment, []);
      };
      again.status.promise.then(finish, finish);
    }
    waiting.add((thrown as ResponseError).errors[0]!);
  }
  return nextChange(environment);
}
