/**
 * A null that stands for an error says nothing about the data, so it stays out of the store. It is
 * kept with the request that got it, whose readers alone see it.
 */
import type { ResponseErrorEntry } from '../store/store.js';
import { isList, isObject } from '../values.js';
import type { ResponseError } from './responseErrors.js';

export interface FieldError {
  error: ResponseError;
  /** What the response had there: null, or a list that holds one. */
  readonly value: unknown;
  /** What the store had there. Once it has another value, with all below it, the error is over. */
  readonly stored: unknown;
}

/** By the path of the field. */
export type FieldErrors = Map<string, FieldError>;

/** An error, and the field of the response that it made null or put a null in. */
export interface NullByError {
  readonly entry: ResponseErrorEntry;
  /** Absent for an error with no path. */
  readonly holder?: object;
  readonly responseKey?: string | number;
}

/** Leaves out the errors whose field has a value: it was resolved elsewhere in the response. */
export function locateErrors(data: unknown, entries: readonly ResponseErrorEntry[]): NullByError[] {
  return entries.flatMap((entry) => {
    let located: NullByError = { entry };
    if (!isList(entry.path) || !entry.path.length) return located;
    let value = data;
    for (const key of entry.path) {
      if (!isObject(value)) break;
      if (!isList(value)) located = { entry, holder: value, responseKey: key };
      value = value[key];
    }
    return value === null || value === undefined ? located : [];
  });
}
