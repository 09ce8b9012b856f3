/** Checks a response and writes it to the store, all or nothing. */
import type { NormalizationAst, NormalizationLinked, Operation } from '../artifacts.js';
import type { Environment } from '../environment.js';
import { ROOT_ID } from '../store/keys.js';
import type { Write } from '../store/layers.js';
import { normalize, wrongShape, type FindFailure } from '../store/normalize.js';
import { locateErrors, type FieldErrors, type NullByError } from '../errors/fieldErrors.js';
import { parseErrors, ResponseError } from '../errors/responseErrors.js';
import type { StoreLink, Variables } from '../types.js';
import { getOwn, isList } from '../values.js';

/** An operation that is ready to send. */
export interface Query {
  readonly operation: Operation;
  readonly selections: NormalizationAst;
  /** With defaults, as storage keys need them. */
  readonly variables: Variables;
  /** Where the top level of the response is stored. */
  readonly root: StoreLink;
}

export function rootOf(operation: Operation): StoreLink {
  return { __link: ROOT_ID, __typename: operation.type };
}

export function dataWrite(
  { store }: Environment,
  query: Query,
  data: unknown,
  findFailure?: FindFailure,
): Write {
  const { operation, selections, variables, root } = query;
  return (transaction) => {
    try {
      normalize(store, transaction, selections, data, variables, root, findFailure);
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
  commit: (write: Write, errors: FieldErrors, isClean: boolean) => void,
): Outcome {
  const { operation } = query;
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
  const nulls = locateErrors(data, errors);
  const unplaced = new Set(nulls);
  const byHolder = new Map<unknown, NullByError[]>();
  for (const each of nulls) byHolder.set(each.holder, [...(byHolder.get(each.holder) ?? []), each]);
  const fieldErrors: FieldErrors = new Map();
  const findFailure: FindFailure = (holder, responseKey) => {
    const found = byHolder.get(holder)?.filter((each) => each.responseKey === responseKey);
    if (!found?.length) return;
    return (path, value, stored) => {
      // A write is run again when a layer below it ends, and its errors are no news by then.
      if (!found.filter((each) => unplaced.delete(each)).length) return;
      const error = new ResponseError(found.map(({ entry }) => entry));
      fieldErrors.set(path, { error, value, stored });
    };
  };
  commit(
    dataWrite(environment, query, data, nulls.length ? findFailure : undefined),
    fieldErrors,
    !errors.length,
  );
  const error = errors.length ? new ResponseError(errors) : undefined;
  const gone = missingNode(query, response);
  if (gone) throw error ?? gone;
  return {
    error,
    failure: unplaced.size ? new ResponseError([...unplaced].map(({ entry }) => entry)) : undefined,
  };
}

/** The `node(id:)` of an operation that fetches one record. */
export function nodeField(selections: NormalizationAst): NormalizationLinked {
  return selections.find(
    (node) => (node as NormalizationLinked).kind === 'Linked',
  ) as NormalizationLinked;
}

/** Without this, the readers of a record that the server no longer has would wait for ever. */
function missingNode(
  { operation, selections, variables }: Query,
  response: unknown,
): Error | undefined {
  if (!operation.idVariable || operation.kind !== 'Query') return;
  const { alias, name } = nodeField(selections);
  if (getOwn((response as { data: object }).data, alias ?? name)) return;
  const id = String(variables[operation.idVariable]);
  return named(operation, new Error(`The server has no node with the id "${id}".`));
}

export function named(operation: Operation, error: Error): Error {
  error.message = `${operation.name}: ${error.message}`;
  return error;
}
