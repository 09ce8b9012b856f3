/** Checks a response and writes it to the store, all or nothing. */
import type { NormalizationAst, Operation } from '../artifacts.js';
import type { Environment } from '../environment.js';
import { ROOT_ID } from '../store/keys.js';
import type { Write } from '../store/layers.js';
import { normalize, wrongShape } from '../store/normalize.js';
import { parseErrors, placeErrors, ResponseError } from '../errors/responseErrors.js';
import type { StoreLink, Variables } from '../types.js';
import { isList } from '../values.js';

/** An operation that is ready to send. */
export interface Query {
  readonly operation: Operation;
  readonly selections: NormalizationAst;
  /** With defaults, as storage keys need them. */
  readonly variables: Variables;
}

export function rootOf(operation: Operation): StoreLink {
  return { __link: ROOT_ID, __typename: operation.type };
}

export function dataWrite({ store }: Environment, query: Query, data: unknown): Write {
  const { operation, selections, variables } = query;
  return (transaction) => {
    try {
      normalize(store, transaction, selections, data, variables, rootOf(operation));
    } catch (error) {
      throw named(operation, error as Error);
    }
  };
}

export interface Outcome {
  /** All the response's errors. */
  readonly error?: ResponseError;
  /** Those that no field accounts for, and which every reader therefore gets. */
  readonly failure?: ResponseError;
}

/** Throws, with the store as it was, if the response holds no usable data. */
export function applyResponse(
  environment: Environment,
  query: Query,
  response: unknown,
  commit: (write: Write) => void,
): Outcome {
  const { operation, selections, variables } = query;
  if (!response || typeof response !== 'object' || isList(response)) {
    throw named(operation, wrongShape('the response', 'parsed JSON, { data, errors? },', response));
  }
  const { data, errors: given, json } = response as Record<string, unknown>;
  const errors = parseErrors(given);
  if (data === undefined || data === null) {
    if (errors.length) throw new ResponseError(errors);
    const remedy =
      typeof json === 'function' ? 'Return response.json()' : 'Return the whole GraphQL response';
    throw named(
      operation,
      new TypeError(`The response has no data. ${remedy} from the network function.`),
    );
  }
  const write = dataWrite(environment, query, data);
  let unplaced = errors;
  commit((transaction) => {
    write(transaction);
    if (!errors.length) return;
    const root = rootOf(operation);
    unplaced = placeErrors(environment.store, transaction, selections, errors, variables, root);
  });
  return {
    error: errors.length ? new ResponseError(errors) : undefined,
    failure: unplaced.length ? new ResponseError(unplaced) : undefined,
  };
}

export function named(operation: Operation, error: Error): Error {
  error.message = `${operation.name}: ${error.message}`;
  return error;
}
