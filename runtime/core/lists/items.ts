/** Adding, moving and removing one item of a list. Each edit can be made twice with no harm. */
import { explain } from '../errors/mistakes.js';
import type { Environment } from '../environment.js';
import { claimClientField } from '../store/clientOnly.js';
import { recordKey, sameRecord } from '../store/keys.js';
import { setValue, type Transaction } from '../store/layers.js';
import { findRecord } from '../store/store.js';
import type { Link, StoreLink } from '../types.js';
import { createEdge, hasFromServer, insertInto, removeFrom, sides } from './entries.js';
import { journaled } from './journal.js';
import { toLink } from './links.js';
import { outermostPages, runOf, selectionTest } from './order.js';
import { entriesOf, indexIn, listKey, pagesOf, type Page } from './pages.js';
import type { AnyList, ListPosition, ListReference, StoreEdit } from './types.js';

/** Puts an item, or an edge, in a list. If the list has it already, it stays where it is. */
export function addItem<Item extends string, Edge extends string = never>(
  list: ListReference<Item, Edge>,
  item: NoInfer<Link<Item | Edge>>,
  position: NoInfer<ListPosition<Item>> = 'end',
): StoreEdit {
  return placement('addItem', list, item, position);
}

/** Takes an item from wherever it is in a list, loaded or not, and puts it at `position`. */
export function moveItem<Item extends string, Edge extends string = never>(
  list: ListReference<Item, Edge>,
  item: NoInfer<Link<Item | Edge>>,
  position: NoInfer<ListPosition<Item>>,
): StoreEdit {
  return placement('moveItem', list, item, position);
}

/** Takes an item out of one list. Its record stays, and so does its place in other lists. */
export function removeItem<Item extends string>(
  list: ListReference<Item, string>,
  item: NoInfer<Link<Item>>,
): StoreEdit {
  const link = toLink('removeItem', item, fieldOf('removeItem', list).types);
  return journaled(list, ({ store }, transaction) => {
    for (const page of pagesOf(store, list)) removeFrom(store, transaction, page, link);
  });
}

function fieldOf(caller: string, list: AnyList): ListReference['field'] {
  if (list?.field?.kind === 'List') return list.field;
  throw new TypeError(explain('NotAList', caller));
}

type Position = 'start' | 'end' | { readonly anchor: StoreLink; readonly offset: 0 | 1 };

function toPosition(caller: string, position: ListPosition, types: readonly string[]): Position {
  if (position === 'start' || position === 'end') return position;
  const { before, after } = (position ?? {}) as { before?: Link; after?: Link };
  if (before ?? after)
    return { anchor: toLink(caller, before ?? after, types), offset: before ? 0 : 1 };
  throw new TypeError(explain('NotAPosition', caller));
}

function placement(
  caller: 'addItem' | 'moveItem',
  list: AnyList,
  given: Link,
  where: ListPosition,
): StoreEdit {
  const { types, edgeTypes = [] } = fieldOf(caller, list);
  const link = toLink(caller, given, [...types, ...edgeTypes]);
  const position = toPosition(caller, where, types);
  const edge = types.includes(link.__typename) ? undefined : link;

  return journaled(list, (environment, transaction, isRepeat) => {
    const { store } = environment;
    const item = edge ? (findRecord(store, edge)?.node as StoreLink | undefined) : link;
    if (!item || !findRecord(store, item)) {
      // It was part of an optimistic response that has been taken back since.
      if (isRepeat) return;
      const lacking = edge ? "the edge's node. Select it" : `${recordKey(link)}. Fetch or write it`;
      throw new Error(`${caller} can't find in the store ${lacking} first.`);
    }
    if (typeof position === 'object' && sameRecord(position.anchor, item)) return;
    if (list.field.clientOnly) startClientList(environment, transaction, list);

    const pages = pagesOf(store, list);
    const holds = (page: Page): boolean => indexIn(store, page, item) >= 0;
    const isInUse = selectionTest(store, environment.retained, list.parent);
    // Beside its anchor an item is in its place, wherever else an edit has put it.
    const rulesOut = (other: Page): boolean =>
      typeof position === 'string' ? holds(other) : hasFromServer(store, other, item);
    const isShownWith = (page: Page): boolean =>
      runOf(store, pages, page).some(
        (other) => rulesOut(other) && (isInUse(other) || !isInUse(page)),
      );
    const held = pages.find((page) => page.kind === 'edges' && holds(page));
    const model = edge ?? (held && entriesOf(held)[indexIn(store, held, item)]);
    let targets =
      typeof position === 'string'
        ? outermostPages(store, pages, position, isInUse)
        : pages.filter((page) => indexIn(store, page, position.anchor) >= 0);

    if (caller === 'addItem') targets = targets.filter((page) => !isShownWith(page));
    else for (const page of pages) removeFrom(store, transaction, page, item);
    for (const page of targets) {
      // Asked page by page, since two are one record where a connection has an id.
      if (holds(page)) continue;
      const index =
        typeof position === 'object'
          ? indexIn(store, page, position.anchor) + position.offset
          : { start: 0, end: entriesOf(page).length }[position];
      const entry =
        page.kind === 'edges'
          ? createEdge(store, transaction, page, model?.__typename ?? edgeTypes[0]!, item, model)
          : { ...item };
      // Beside an item that stays on one side of the list, it does so too.
      const side =
        typeof position === 'object'
          ? sides.get(entriesOf(page)[index - position.offset]!)
          : position;
      if (side) sides.set(entry, side);
      insertInto(transaction, page, index, entry);
    }
  });
}

/** No response brings a client-only list, so the first item does. */
function startClientList(environment: Environment, transaction: Transaction, list: AnyList): void {
  if (list.field.connection) return;
  const key = listKey(list);
  const parent = claimClientField(environment, transaction, list.parent, key);
  if (!parent[key]) setValue(transaction, parent, key, []);
}
