/** What becomes of the items that edits have added to a list, when a response brings a page of it. */
import type { Transaction } from '../store/layers.js';
import type { IsographStore } from '../store/store.js';
import { addedEntries, hasFromServer, insertInto, removeFrom, sides } from './entries.js';
import { beyond, runOf } from './order.js';
import { entriesOf, indexIn, itemOf, type Page, type Side } from './pages.js';

/** Returns whether the list still has an added item. */
export function settleAddedItems(
  store: IsographStore,
  response: Transaction,
  pages: readonly Page[],
  isBrought: (page: Page) => boolean,
): boolean {
  const hasAdded = (page: Page): boolean => addedEntries(page).length > 0;
  const brought = pages.some(hasAdded) ? pages.filter(isBrought) : [];
  for (const page of brought.length ? pages.filter(hasAdded) : []) {
    const run = runOf(store, pages, page).filter((other) => brought.includes(other));
    dropConfirmed(store, response, page, run);
    for (const side of ['start', 'end'] as const) {
      const outer = beyond(store, pages, page, side).filter((other) => brought.includes(other));
      if (outer.length) passOn(store, response, page, outer[outer.length - 1]!, side);
    }
  }
  return pages.some(hasAdded);
}

/** Takes out each added item that the server has sent on another page. */
function dropConfirmed(
  store: IsographStore,
  response: Transaction,
  page: Page,
  others: readonly Page[],
): void {
  for (const entry of addedEntries(page)) {
    const item = itemOf(store, page, entry);
    if (item && others.some((other) => hasFromServer(store, other, item))) {
      removeFrom(store, response, page, item);
    }
  }
}

/** Moves the items that were added on one side of the list to the page that has come on that side. */
function passOn(
  store: IsographStore,
  response: Transaction,
  from: Page,
  to: Page,
  side: Side,
): void {
  const added = addedEntries(from);
  const due = entriesOf(from).filter(
    (entry) => entry && added.includes(entry) && sides.get(entry) === side,
  );
  for (const entry of side === 'end' ? due : due.reverse()) {
    const item = itemOf(store, from, entry);
    if (!item) continue;
    removeFrom(store, response, from, item);
    if (indexIn(store, to, item) >= 0) continue;
    insertInto(response, to, side === 'end' ? entriesOf(to).length : 0, entry!);
  }
}
