/** The `errors` of a response. One with a path is kept at the field that it made null. */
import type { NormalizationAst } from '../artifacts.js';
import { setValue, type Transaction } from '../store/layers.js';
import { planSteps, targetOf, type Step } from '../store/normalize.js';
import { findRecord, type IsographStore, type ResponseErrorEntry } from '../store/store.js';
import type { StoreLink, Variables } from '../types.js';
import { isList } from '../values.js';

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

/** Returns the errors that belong to no field of the operation. */
export function placeErrors(
  store: IsographStore,
  transaction: Transaction,
  selections: NormalizationAst,
  errors: readonly ResponseErrorEntry[],
  variables: Variables,
  root: StoreLink,
): readonly ResponseErrorEntry[] {
  const place = (
    error: ResponseErrorEntry,
    link: StoreLink,
    steps: readonly Step[],
    depth: number,
  ): boolean => {
    const { message, path, extensions } = error;
    const step = steps.find((candidate) => candidate.responseKey === path![depth]);
    const record = findRecord(store, link);
    if (!step || !record) return false;
    let value = record[step.storageKey];
    while (typeof path![++depth] === 'number' && isList(value))
      value = value[path![depth] as number];
    if (value === null) {
      const all = { ...record.__errors, [step.storageKey]: { message, path, extensions } };
      setValue(transaction, record, '__errors', all);
    } else if (value && step.link && !isList(value) && depth < path!.length) {
      const next = value as StoreLink;
      return place(error, next, targetOf(step, next.__typename, variables).steps, depth);
    }
    // A field that has a value was resolved elsewhere in the response, and its readers can have it.
    return true;
  };
  const steps = planSteps(selections, root.__typename, variables);
  return errors.filter((error) => !isList(error.path) || !place(error, root, steps, 0));
}
