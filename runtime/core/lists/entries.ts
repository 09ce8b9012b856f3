/** Writes the entries of a page, and remembers how they differ from what the server sent. */
import { pathId, recordKey } from '../store/keys.js';
import { setValue, type Transaction } from '../store/layers.js';
import { createRecord, createTable, findRecord, type IsographStore } from '../store/store.js';
import type { StoreLink } from '../types.js';
import { entriesOf, indexIn, type Entry, type Page, type Side } from './pages.js';

type Place = Pick<Page, 'holder' | 'key'>;

interface Difference {
  readonly sentCount: number;
  readonly added: readonly Entry[];
}

/** By the array of entries, so that it goes when a response replaces that, and returns on an undo. */
const differences = /* @__PURE__ */ new WeakMap<readonly Entry[], Difference>();

function differenceOf({ holder, key }: Place): Difference {
  const entries = holder[key] as readonly Entry[];
  return differences.get(entries) ?? { sentCount: entries.length, added: [] };
}

/** The side of its list that an added entry stays on, however many pages are loaded there. */
export const sides = /* @__PURE__ */ new WeakMap<StoreLink, Side>();

export function sentCount(page: Page): number {
  return differenceOf(page).sentCount;
}

/** The entries that an edit has put there, and no response has confirmed. */
export function addedEntries(page: Page): readonly Entry[] {
  return differenceOf(page).added;
}

/** Whether the page has the item from a response. */
export function hasFromServer(store: IsographStore, page: Page, item: StoreLink): boolean {
  const entry = entriesOf(page)[indexIn(store, page, item)];
  return !!entry && !addedEntries(page).includes(entry);
}

/**
 * Takes no part in precedence: a response that is older than the edit still brings the rest of the
 * list, and `journal.ts` then makes the edit again.
 */
export function setEntries(
  transaction: Transaction,
  place: Place,
  entries: readonly Entry[],
  entry?: StoreLink,
): void {
  const { sentCount, added } = differenceOf(place);
  const kept = added.filter((other) => entries.includes(other));
  differences.set(entries, { sentCount, added: entry ? [...kept, entry] : kept });
  setValue(transaction, place.holder, place.key, entries);
}

export function removeFrom(
  store: IsographStore,
  transaction: Transaction,
  page: Page,
  item: StoreLink,
): void {
  for (let index; (index = indexIn(store, page, item)) >= 0;) {
    setEntries(
      transaction,
      page,
      entriesOf(page).filter((_, i) => i !== index),
    );
  }
}

export function insertInto(
  transaction: Transaction,
  page: Page,
  index: number,
  entry: StoreLink,
): void {
  const entries = [...entriesOf(page)];
  entries.splice(index, 0, entry);
  setEntries(transaction, page, entries, entry);
}

/**
 * An edge of the page's own, with the fields of `model`. An edge from a response is keyed by its
 * place, and would be overwritten by the next response that fills that place.
 */
export function createEdge(
  store: IsographStore,
  transaction: Transaction,
  page: Page,
  type: string,
  node: StoreLink,
  model: StoreLink | null | undefined,
): StoreLink {
  const id = pathId(page.holderLink, `edges.${recordKey(node)}`);
  const fields = {
    cursor: `client:${recordKey(node)}`,
    ...(model && findRecord(store, model)),
    node,
  };
  if (!store[type]) setValue(transaction, store, type, createTable());
  const table = store[type]!;
  if (!table[id]) setValue(transaction, table, id, createRecord());
  for (const [key, value] of Object.entries(fields)) setValue(transaction, table[id]!, key, value);
  return { __link: id, __typename: type };
}
