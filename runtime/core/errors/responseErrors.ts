/** What a server or a transport reports, as errors. */
import type { ResponseErrorEntry } from '../store/store.js';
import { isList, isObject } from '../values.js';

/** What a reader throws, and `onError` gets, when the server reported errors. */
export class ResponseError extends Error {
  override readonly name = 'ResponseError';
  readonly errors: readonly ResponseErrorEntry[];

  constructor(errors: readonly ResponseErrorEntry[]) {
    super(errors.map((error) => error.message).join('\n'));
    this.errors = errors;
  }
}

/** Servers differ in what they put there, so anything is made into entries. */
export function parseErrors(errors: unknown): readonly ResponseErrorEntry[] {
  return (isList(errors) ? errors : errors ? [errors] : []).map((error) =>
    typeof (error as Partial<ResponseErrorEntry> | null)?.message === 'string'
      ? (error as ResponseErrorEntry)
      : { message: typeof error === 'string' ? error : JSON.stringify(error) },
  );
}

/**
 * `graphql-ws` fails with the server's list of errors, or with the socket's close or error event.
 * Whatever else a network function throws is the app's own, and stays as it is.
 */
export function transportError(thrown: unknown): unknown {
  if (isList(thrown)) return new ResponseError(parseErrors(thrown));
  if (!isObject(thrown) || thrown instanceof Error) return thrown;
  const isClose = 'code' in thrown && 'reason' in thrown;
  if (!isClose && !('target' in thrown)) return thrown;
  const summary = isClose ? `closed with code ${thrown.code}` : 'failed';
  const message = `The connection ${summary}. ${thrown.reason ?? thrown.message ?? ''}`;
  return new Error(message.trim(), { cause: thrown });
}
