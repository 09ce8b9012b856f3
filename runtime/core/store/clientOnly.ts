/** Client-only fields in the store, which no request can bring back once they are lost. */
import type { ReaderLinked } from '../artifacts.js';
import type { Environment } from '../environment.js';
import { initialValue } from '../reader/arguments.js';
import type { Links } from '../reader/source.js';
import type { StoreLink } from '../types.js';
import { isList } from '../values.js';
import { setValue, type Transaction } from './layers.js';
import {
  createRecord,
  createTable,
  findRecord,
  type IsographStore,
  type StoreRecord,
} from './store.js';

/** A link may outlive the record that it leads to, and then counts as unset. */
export function readClientLinks(
  store: IsographStore,
  field: ReaderLinked,
  stored: Links<StoreLink>,
): Links<StoreLink> {
  const isThere = (links: Links<StoreLink>): boolean =>
    !links || isList(links) || !!findRecord(store, links as StoreLink);
  if (stored === undefined) return (initialValue(field) as Links<StoreLink>) ?? null;
  if (isList(stored)) return stored.filter(isThere);
  return isThere(stored) ? stored : null;
}

/**
 * The record to write a client-only field to. It is made if need be, since a query that selects
 * only such fields is never sent. Collections spare the field for as long as the record lives.
 */
export function claimClientField(
  { store, clientKeys }: Environment,
  transaction: Transaction,
  { __typename: type, __link: id }: StoreLink,
  key: string,
): StoreRecord {
  clientKeys.add(`${type}.${key}`);
  if (!store[type]) setValue(transaction, store, type, createTable());
  const table = store[type]!;
  if (!table[id]) setValue(transaction, table, id, createRecord());
  return table[id]!;
}
