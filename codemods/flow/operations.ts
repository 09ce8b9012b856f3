/** What an operation gives back: the same items, one of them, or what its callback returns. */
export type ArrayResult =
  'items' | 'item' | 'mapped' | 'flattened' | 'reduced' | 'groups' | 'byKey' | 'none';

export interface ArrayOperation {
  /** The callback's parameters that receive an item. */
  readonly items?: readonly number[];
  readonly result: ArrayResult;
  readonly mutates?: true;
  /** The callback's result only counts as true or false. */
  readonly tests?: true;
}

export const each = (result: ArrayResult): ArrayOperation => ({ items: [0], result });
export const testing = (result: ArrayResult): ArrayOperation => ({ ...each(result), tests: true });
