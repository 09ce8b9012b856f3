/**
 * Keeps edits true as responses come. A query that was sent before an edit knows nothing of it, so
 * the edit is made again on its response. A later page may bring an item that was added ahead of it.
 */
import type { Environment } from '../environment.js';
import { recordKey } from '../store/keys.js';
import { setValue, type Transaction } from '../store/layers.js';
import type { Stamps } from '../store/precedence.js';
import type { IsographStore } from '../store/store.js';
import { addedEntries, removeFrom } from './entries.js';
import { runOf } from './order.js';
import { indexIn, itemOf, listKey, pagesOf } from './pages.js';
import type { AnyList, StoreEdit } from './types.js';

/** `isRepeat` tells a change that was checked when it was first made, and must not throw now. */
type Change = (environment: Environment, transaction: Transaction, isRepeat: boolean) => void;

interface Entry {
  /** Absent for a change that may concern any list. */
  readonly list: AnyList | undefined;
  readonly change: Change;
  readonly asOf: number;
}

/** By the stamps, which last for just as long as requests overlap. */
const journals = /* @__PURE__ */ new WeakMap<Stamps, { entries?: readonly Entry[] }>();

/** The lists that may hold an item which no response has put there. */
const editedLists = /* @__PURE__ */ new WeakMap<Environment, Map<string, AnyList>>();

export function journaled(list: AnyList | undefined, change: Change): StoreEdit {
  let isRepeat = false;
  const apply: StoreEdit['apply'] = (environment, transaction) => {
    change(environment, transaction, isRepeat);
    environment.keepEdits ??= (response) => keepEdits(environment, response);
    if (list) {
      const lists = editedLists.get(environment) ?? new Map<string, AnyList>();
      editedLists.set(environment, lists.set(`${recordKey(list.parent)}.${listKey(list)}`, list));
    }
    const { stamps, stamp } = transaction;
    if (stamps) {
      const journal = journals.get(stamps) ?? {};
      journals.set(stamps, journal);
      // A mutation's response lifts the layers above its own, and those need the journal again.
      const isSpent = !isRepeat && !stamp.mutationSentAt && !mayBringOldData(environment);
      const earlier = isSpent ? [] : (journal.entries ?? []);
      // Through the transaction, so that an edit which is taken back leaves the journal too.
      setValue(transaction, journal, 'entries', [...earlier, { list, change, asOf: stamp.asOf }]);
    }
    isRepeat = true;
  };
  return { kind: 'StoreEdit', apply };
}

function mayBringOldData({ layers, requests }: Environment): boolean {
  return layers.length > 0 || [...requests].some((each) => each.isQuery() && each.isFetching());
}

function keepEdits(environment: Environment, response: Transaction): void {
  const { store, layers } = environment;
  const entries = (response.stamps && journals.get(response.stamps)?.entries) ?? [];
  const due = entries.filter(
    ({ list, asOf }) => asOf > response.stamp.asOf && (!list || hasWritten(store, response, list)),
  );
  for (const { change } of due) change(environment, response, true);

  const lists = editedLists.get(environment);
  lists?.forEach((list, key) => {
    // While layers may be undone, an item that is gone now may come back.
    if (!dropDoubles(store, response, list) && !layers.length) lists.delete(key);
  });
}

/** A series of moves gives another order when it is made twice, so it is redone only if need be. */
function hasWritten(store: IsographStore, { undo }: Transaction, list: AnyList): boolean {
  const parent = store[list.parent.__typename]?.[list.parent.__link];
  const places = pagesOf(store, list).flatMap(({ field, holder, holderLink, key }) => [
    [store[list.parent.__typename], list.parent.__link],
    [parent, field],
    [store[holderLink.__typename], holderLink.__link],
    [holder, key],
  ]);
  for (let i = 0; i < undo.length; i += 3) {
    if (places.some(([target, key]) => undo[i] === target && undo[i + 1] === key)) return true;
  }
  return false;
}

/** Takes out each added item that another page has from the server. Returns whether any are left. */
function dropDoubles(store: IsographStore, response: Transaction, list: AnyList): boolean {
  const pages = pagesOf(store, list);
  for (const page of pages) {
    for (const entry of addedEntries(page)) {
      const item = itemOf(store, page, entry);
      const isDouble = runOf(store, pages, page).some(
        (other) =>
          item &&
          other.holder[other.key] !== page.holder[page.key] &&
          indexIn(store, other, item) >= 0,
      );
      if (isDouble) removeFrom(store, response, page, item!);
    }
  }
  return pages.some((page) => addedEntries(page).length > 0);
}
