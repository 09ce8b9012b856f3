/** Takes away the links to a record. The record itself goes with the next collection. */
import type { Environment } from '../environment.js';
import { loadedSelections } from '../lifetimes/retention.js';
import { rootOf } from '../requests/response.js';
import { recordKey, ROOT_ID, sameRecord } from '../store/keys.js';
import { setValue, type Transaction } from '../store/layers.js';
import type { Step } from '../store/normalize.js';
import { findRecord, type StoreRecord } from '../store/store.js';
import { traverse } from '../store/traverse.js';
import type { Link, StoreLink } from '../types.js';
import { isList, sameItems } from '../values.js';
import { setEntries } from './entries.js';
import { journaled } from './journal.js';
import { isLink, toLink } from './links.js';
import type { Entry } from './pages.js';
import type { StoreEdit } from './types.js';

/** Takes a record out of every list and connection, and sets each nullable link to it to null. */
export function deleteRecord(record: Link): StoreEdit {
  const deleted = toLink('deleteRecord', record);
  return journaled(undefined, (environment, transaction) =>
    unlink(environment, transaction, deleted),
  );
}

function unlink(environment: Environment, transaction: Transaction, deleted: StoreLink): void {
  const { store, clientKeys } = environment;
  if (!findRecord(store, deleted)) return;
  const isDeleted = (value: unknown): boolean => isLink(value) && sameRecord(value, deleted);
  const isItsEdge = (value: unknown): boolean =>
    isDeleted(value) || (isLink(value) && isDeleted(findRecord(store, value)?.node));
  const isResult = resultTest(environment);
  const links: { readonly holder: StoreRecord; readonly type: string; readonly key: string }[] = [];

  for (const type in store) {
    for (const id in store[type]) {
      const holder = store[type][id]!;
      for (const key in holder) {
        const value = holder[key];
        const left = isList(value)
          ? without(value, key === 'edges' ? isItsEdge : isDeleted)
          : value;
        if ((left === value && !isDeleted(value)) || isResult({ __typename: type, __link: id }))
          continue;
        if (left === value) links.push({ holder, type, key });
        else setEntries(transaction, { holder, key }, left as readonly Entry[]);
      }
    }
  }

  const selected = selectedLinks(environment, new Set(links.map(({ holder }) => holder)));
  for (const { holder, type, key } of links) {
    const step = selected.get(holder)?.find(({ storageKey }) => storageKey === key);
    if (step?.link?.nullable || clientKeys.has(`${type}.${key}`))
      setValue(transaction, holder, key, null);
    // No query says whether it may be null, so the next one that selects it asks the server.
    else if (!step) setValue(transaction, holder, key, undefined);
  }
}

/** Gives the same list if nothing is taken out of it, or out of a list in it. */
function without(list: readonly unknown[], goes: (item: unknown) => boolean): readonly unknown[] {
  const left = list
    .filter((item) => !goes(item))
    .map((item) => (isList(item) ? without(item, goes) : item));
  return sameItems(list, left) ? list : left;
}

/** The result of a mutation or a subscription goes on saying what was deleted. */
function resultTest({ requests }: Environment): (record: StoreLink) => boolean {
  const subscriptions = [...requests].flatMap(({ plan }) =>
    plan?.operation.kind === 'Subscription' ? [recordKey(rootOf(plan.operation))] : [],
  );
  // The key of a record with no id holds that of the root which it is under.
  const roots = [`:${ROOT_ID}#`, ...subscriptions];
  return (record) => roots.some((root) => recordKey(record).includes(root));
}

/** What the queries that are kept select on each of `holders`. */
function selectedLinks(
  { store, retained, released }: Environment,
  holders: ReadonlySet<StoreRecord>,
): Map<StoreRecord, Step[]> {
  const found = new Map<StoreRecord, Step[]>();
  for (const { normalizationAst, variables, root } of [...retained, ...released]) {
    traverse(store, loadedSelections(normalizationAst) ?? [], variables, root, (record, steps) => {
      if (record && holders.has(record))
        found.set(record, [...(found.get(record) ?? []), ...steps]);
    });
  }
  return found;
}
