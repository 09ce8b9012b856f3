import type { ReaderList } from '../artifacts.js';
import type { Environment } from '../environment.js';
import type { Transaction } from '../store/layers.js';
import type { Link, StoreLink, Variables } from '../types.js';

/**
 * What a selection marked `@list` reads as: one list or connection, with all its pages. `Item` and
 * `Edge` are the names of the types that it holds.
 */
export interface ListReference<Item extends string = string, Edge extends string = never> {
  readonly parent: StoreLink;
  readonly field: ReaderList;
  readonly args: Variables;
  readonly __types?: { readonly item: Item; readonly edge: Edge };
}

export type AnyList = ListReference<string, string>;

export type ListPosition<Item extends string = string> =
  'start' | 'end' | { readonly before: Link<Item> } | { readonly after: Link<Item> };

/** A change to the store, which does nothing until it is given to `edit` or `editStore`. */
export interface StoreEdit {
  readonly kind: 'StoreEdit';
  /** Not for apps to call. */
  readonly apply: (environment: Environment, transaction: Transaction) => void;
}

/** One edit, none, or several in order. */
export type StoreEdits = StoreEdit | false | '' | null | undefined | readonly StoreEdits[];
