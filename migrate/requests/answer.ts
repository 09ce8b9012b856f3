import { createEnvironment } from '../../runtime/core/environment.js';
import { parseErrors } from '../../runtime/core/errors/responseErrors.js';
import { readValue, withComponents } from '../../runtime/core/reader/derived.js';
import { takeSnapshot } from '../../runtime/core/reader/reader.js';
import { entrypointValue, writeData } from '../../runtime/core/requests/loadEntrypoint.js';
import { createIsographStore, type ResponseErrorEntry } from '../../runtime/core/store/store.js';
import { isObject } from '../../runtime/core/values.js';
import type { Swap } from './restQuery.js';

/** An HTTP response, with its body parsed. */
export interface Reply {
  readonly status: number;
  readonly body: unknown;
}

/** Posts JSON with the credentials of the request that the app made. */
export type Post = (url: string, json: string) => Promise<Reply>;

const STATUS_BY_CODE = new Map([
  ['BAD_USER_INPUT', 400],
  ['UNAUTHENTICATED', 401],
  ['UNAUTHORIZED', 401],
  ['FORBIDDEN', 403],
  ['NOT_FOUND', 404],
]);

const STATUS_TEXTS = new Map([
  [200, 'OK'],
  [400, 'Bad Request'],
  [401, 'Unauthorized'],
  [403, 'Forbidden'],
  [404, 'Not Found'],
  [500, 'Internal Server Error'],
  [502, 'Bad Gateway'],
  [503, 'Service Unavailable'],
]);

/**
 * Sends the query, and gives what REST would have answered, or null where only REST can say.
 * It rejects if nothing answers.
 */
export async function answer(swap: Swap, post: Post): Promise<Reply | null> {
  const { query, variables } = swap;
  const { text, name } = entrypointValue(query.entrypoint).operation;
  const reply = await post(
    endpointFor(swap),
    JSON.stringify({ query: text, variables, operationName: name }),
  );
  const { data, errors: given } = isObject(reply.body) ? reply.body : ({} as Record<string, never>);
  const errors = parseErrors(given);
  if (!isSuccess(reply) && !Array.isArray(given)) return reply;
  // REST has no partial answers, so the page has no branch for one.
  if (errors.length > 0)
    return failure(isSuccess(reply) ? statusOf(errors[0]!) : reply.status, errors);
  if (!isObject(data))
    return failure(502, [{ message: `${query.endpoint} did not answer with GraphQL data.` }]);

  const body = read(swap, data) ?? null;
  const { missing = 404 } = query;
  if (body !== null || missing === 200) return { status: 200, body };
  return missing === 'REST' ? null : failure(missing, [{ message: statusText(missing) }]);
}

/** On a server a path means nothing alone, so it is taken to be on the REST server. */
function endpointFor({ query: { endpoint }, url }: Swap): string {
  const isOnServer = typeof location === 'undefined';
  return isOnServer && /^https?:/.test(url) ? new URL(endpoint, url).href : endpoint;
}

/** Each answer has a store of its own, so no user's data outlives a request. */
function read({ query, variables }: Swap, data: object): unknown {
  const unsupported = (): never => {
    throw new TypeError(`The query for ${query.url} must give plain data, and load nothing more.`);
  };
  const parts = { send: unsupported, createComponent: unsupported, missingFieldHandler: null };
  const environment = createEnvironment(createIsographStore(), parts, null);
  const [reference, dispose] = writeData(environment, query.entrypoint, data, variables);
  try {
    return takeSnapshot(reference, withComponents(readValue, unsupported)).value;
  } finally {
    dispose();
  }
}

function statusOf({ extensions }: ResponseErrorEntry): number {
  const { code, status, http } = (extensions ?? {}) as Record<string, unknown>;
  const given = isObject(http) ? http.status : status;
  const isFailure = typeof given === 'number' && given >= 400 && given < 600;
  return isFailure ? given : (STATUS_BY_CODE.get(code as string) ?? 500);
}

/** REST servers put their text under `message` or under `error`. */
function failure(status: number, errors: readonly ResponseErrorEntry[]): Reply {
  const { message } = errors[0]!;
  return { status, body: { message, error: message, errors } };
}

export function isSuccess({ status }: Reply): boolean {
  return status >= 200 && status < 300;
}

export function statusText(status: number): string {
  return STATUS_TEXTS.get(status) ?? '';
}

/** A body that is no JSON, such as a proxy's error page, stays text. */
export function parseBody(body: unknown): unknown {
  try {
    return typeof body === 'string' ? JSON.parse(body) : body;
  } catch {
    return body;
  }
}

/** The text of a reply that `answer` gave. Only a failure's may be no JSON. */
export function printBody(reply: Reply): string {
  const { body } = reply;
  return typeof body === 'string' && !isSuccess(reply) ? body : JSON.stringify(body);
}
