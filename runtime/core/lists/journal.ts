/**
 * Keeps edits true as responses come. A query that was sent before an edit knows nothing of it, so
 * the edit is made again on its response. A later page may bring an item that was added ahead of it.
 */
import type { Environment } from '../environment.js';
import type { Request } from '../requests/request.js';
import { recordKey } from '../store/keys.js';
import { setValue, type Transaction } from '../store/layers.js';
import type { Stamps } from '../store/precedence.js';
import { findRecord, type IsographStore } from '../store/store.js';
import { settleAddedItems } from './addedItems.js';
import { selectionTest } from './order.js';
import { listKey, pagesOf, type Page } from './pages.js';
import { refetchAgain } from './refetchAgain.js';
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
    environment.keepEdits ??= keepEdits;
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

/** Whether an optimistic edit shows, which the server may or may not have made yet. */
export function hasPendingEdit({ stamps }: Environment): boolean {
  return !!stamps && !!journals.get(stamps)?.entries?.some(({ asOf }) => asOf === Infinity);
}

function mayBringOldData({ layers, requests }: Environment): boolean {
  return layers.length > 0 || [...requests].some((each) => each.isQuery() && each.isFetching());
}

function keepEdits(request: Request, response: Transaction): void {
  const { environment } = request;
  const { store, layers } = environment;
  const entries = (response.stamps && journals.get(response.stamps)?.entries) ?? [];
  const missed = entries.filter(({ asOf }) => asOf > response.stamp.asOf);
  const isPaged = ({ list }: Entry): boolean => !list || pagesOf(store, list).length > 1;
  if (request.pages.size && missed.some(isPaged)) refetchAgain(request);
  // A series of moves gives another order when it is made twice, so it is redone only if need be.
  const due = missed.filter(
    ({ list }) =>
      !list || pagesOf(store, list).some((page) => hasWritten(store, response, list, page)),
  );

  const lists = editedLists.get(environment);
  lists?.forEach((list, key) => {
    // A page that comes just as it was stored leaves no trace in the transaction.
    const isFetched = selectionTest(store, [request.retained!], list.parent);
    const isBrought = (page: Page): boolean =>
      hasWritten(store, response, list, page) || isFetched(page);
    const hasAdded = settleAddedItems(store, response, pagesOf(store, list), isBrought);
    // An item that is gone now comes back if a layer is undone, or an edit redone.
    if (!hasAdded && !layers.length && !due.length) lists.delete(key);
  });
  for (const { change } of due) change(environment, response, true);
}

function hasWritten(
  store: IsographStore,
  { undo }: Transaction,
  { parent }: AnyList,
  { field, holder, holderLink, key }: Page,
): boolean {
  const places = [
    [store[parent.__typename], parent.__link],
    [findRecord(store, parent), field],
    [store[holderLink.__typename], holderLink.__link],
    [holder, key],
  ];
  for (let i = 0; i < undo.length; i += 3) {
    if (places.some(([target, key]) => undo[i] === target && undo[i + 1] === key)) return true;
  }
  return false;
}
