import type { ListResult } from '../libraries/roles/functions.js';

export interface ArrayOperation {
  /** The callback's parameters that receive an item. */
  readonly items?: readonly number[];
  readonly result: ListResult;
  readonly mutates?: true;
  /** The callback's result only counts as true or false. */
  readonly tests?: true;
}

export const each = (result: ListResult): ArrayOperation => ({ items: [0], result });
export const testing = (result: ListResult): ArrayOperation => ({ ...each(result), tests: true });
