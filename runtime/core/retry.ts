/** A query is sent again when an error boundary that showed its error is reset. */
import type { Environment } from './environment.js';
import { nextChange, notify } from './notify.js';
import { NOT_SET } from './promiseWrapper.js';
import { startRequest, type Request, type RequestPlan } from './request.js';
import { ResponseError } from './responseErrors.js';
import { wasShown } from './shownErrors.js';
import type { ResponseErrorEntry } from './store.js';

const retrying = new WeakSet<object>();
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
): unknown {
  const { result } = request.status;
  const failure = result !== NOT_SET && result.kind === 'Err' && result.error === thrown && result;
  const atField = thrown instanceof ResponseError && fieldErrors.get(thrown.errors[0]!) === thrown;
  const subject = failure || (atField && plan?.operation.kind === 'Query' && thrown);
  if (!subject || request.disposed || request.plan?.operation.kind === 'Mutation') return thrown;

  if (!wasShown(subject)) return thrown;
  if (failure) request.retry();
  else if (!retrying.has(subject)) {
    retrying.add(subject);
    // A request of its own, so that the rest of the page stays whatever becomes of it.
    const again = startRequest(environment, () => plan!, { shouldFetch: 'Yes' });
    const finish = (): void => {
      again.dispose();
      retrying.delete(subject);
      // If it failed, the error is still in the store, and is news once more.
      fieldErrors.delete((thrown as ResponseError).errors[0]!);
      notify(environment, []);
    };
    again.status.promise.then(finish, finish);
  }
  return nextChange(environment);
}
