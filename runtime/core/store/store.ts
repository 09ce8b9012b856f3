import type { StoreLink } from '../types.js';
import { explain } from '../errors/mistakes.js';

/** An entry of a response's `errors`. */
export interface ResponseErrorEntry {
  readonly message: string;
  readonly path?: readonly (string | number)[];
  readonly extensions?: Readonly<Record<string, unknown>>;
}

export type DataTypeValueScalar = unknown;
export type DataTypeValueLinked = StoreLink | null | undefined | readonly DataTypeValueLinked[];
export type DataTypeValue = DataTypeValueScalar | DataTypeValueLinked;

/** Values by storage key. A field that has not been fetched is absent. */
export interface StoreRecord {
  [storageKey: string]: DataTypeValue;
}

export type RecordTable = Record<string, StoreRecord | null | undefined>;

/** Records by type and id. It is plain JSON. */
export type IsographStore = Record<string, RecordTable | null | undefined>;

// Nothing is inherited, so `constructor` and `__proto__` are keys like any other. An object whose
// prototype is null itself would be a hash table, which suits the tables but is slow for records.
const BARE: object = /* @__PURE__ */ Object.create(null);

// Engines give what a constructor makes room for its fields, which spares each record a second block.
const Fields = /* @__PURE__ */ Object.assign(function () {}, { prototype: BARE });

export function createRecord(): StoreRecord {
  return new (Fields as unknown as new () => StoreRecord)();
}

/** An empty store, or the one that `serializeStore` wrote, as text or parsed. */
export function createIsographStore(saved?: string | IsographStore | null): IsographStore {
  // A copy, since one object may start the stores of many server requests.
  const text = typeof saved === 'string' ? saved : JSON.stringify(saved ?? {});
  return adoptStore(JSON.parse(text) as IsographStore);
}

/** Makes a prefilled store safe to index, in place. */
export function adoptStore(store: IsographStore): IsographStore {
  if (!store || typeof store !== 'object') {
    throw new TypeError(explain('NotAStore', String(store)));
  }
  for (const table of Object.values(Object.setPrototypeOf(store, null) as IsographStore)) {
    for (const record of Object.values(table ? Object.setPrototypeOf(table, null) : {})) {
      if (record) Object.setPrototypeOf(record, BARE);
    }
  }
  return store;
}

export function createTable(): RecordTable {
  return Object.create(null) as RecordTable;
}

export function findRecord(store: IsographStore, link: StoreLink): StoreRecord | null | undefined {
  return store[link.__typename]?.[link.__link];
}

/** A copy that later writes leave alone. Values are never changed in place, so they are shared. */
export function copyStore(store: IsographStore): IsographStore {
  const copy = Object.create(null) as IsographStore;
  for (const type in store) {
    const table = (copy[type] = createTable());
    for (const id in store[type]) table[id] = Object.assign(createRecord(), store[type][id]);
  }
  return copy;
}

/** The store as JSON that is safe inside a `<script>` element. */
export function serializeStore(store: IsographStore): string {
  return JSON.stringify(store).replace(
    /[<>&\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
