/** The stored pages of a list. A list that isn't paginated has one. */
import type { PagingArgument } from '../artifacts.js';
import { sameRecord, storageKey } from '../store/keys.js';
import { findRecord, type IsographStore, type StoreRecord } from '../store/store.js';
import type { StoreLink } from '../types.js';
import { isList } from '../values.js';
import type { AnyList } from './types.js';

export type Entry = StoreLink | null;

export type Side = 'start' | 'end';

export interface Page {
  /** Its storage key in the list's parent. */
  readonly field: string;
  readonly paging: Partial<Record<PagingArgument, string>>;
  /** A connection may be stored with both `edges` and `nodes`, and then counts as two pages. */
  readonly kind: 'edges' | 'nodes' | 'plain';
  /** Its entries are in `holder[key]`. */
  readonly holder: StoreRecord;
  readonly holderLink: StoreLink;
  readonly key: string;
}

const SIZES: readonly PagingArgument[] = ['first', 'last', 'limit', 'take'];
const PLACES: readonly PagingArgument[] = ['after', 'before', 'skip', 'offset'];

/** One argument in a storage key, with its name and its value. */
const ARGUMENT = /____(\w+?)___("(?:[^"\\]|\\.)*"|.*?)(?=____[^_]|$)/gs;

/** Splits a storage key into the paging arguments among `names`, and the key without those. */
export function splitKey(
  key: string,
  names: readonly string[] = [...SIZES, ...PLACES],
): [list: string, Page['paging']] {
  const paging: Page['paging'] = {};
  const list = key.replace(ARGUMENT, (argument, name: PagingArgument, value: string) => {
    if (!names.includes(name)) return argument;
    if (value !== 'null') paging[name] = value[0] === '"' ? (JSON.parse(value) as string) : value;
    return '';
  });
  return [list, paging];
}

/** The storage key that the list has with just the arguments that its selection gives. */
export function listKey({ field: { name }, args }: AnyList): string {
  const variables = Object.keys(args).map((name) => [name, { kind: 'Variable', name }] as const);
  return storageKey({ name, args: variables }, args);
}

/** In the order in which they were first stored. */
export function pagesOf(store: IsographStore, list: AnyList): Page[] {
  const parent = findRecord(store, list.parent);
  if (!parent) return [];
  // A place that the selection gives, such as `before: $date`, is a filter like any other.
  const names = [...SIZES, ...PLACES.filter((name) => list.args[name] === undefined)];
  const [wanted] = splitKey(listKey(list), names);
  const pages: Page[] = [];
  for (const field in parent) {
    if (!field.startsWith(list.field.name) || !parent[field]) continue;
    const [key, paging] = splitKey(field, names);
    if (key !== wanted) continue;
    if (!list.field.connection) {
      pages.push({
        field,
        paging,
        kind: 'plain',
        holder: parent,
        holderLink: list.parent,
        key: field,
      });
      continue;
    }
    const holderLink = parent[field] as StoreLink;
    const holder = findRecord(store, holderLink);
    for (const kind of ['edges', 'nodes'] as const) {
      if (isList(holder?.[kind]))
        pages.push({ field, paging, kind, holder, holderLink, key: kind });
    }
  }
  return pages;
}

export function entriesOf({ holder, key }: Page): readonly Entry[] {
  return holder[key] as readonly Entry[];
}

export function follow(store: IsographStore, link: unknown): StoreRecord | null | undefined {
  return link ? findRecord(store, link as StoreLink) : undefined;
}

/** The item that an entry stands for: an edge's node, or else the entry itself. */
export function itemOf(store: IsographStore, { kind }: Page, entry: Entry): Entry {
  return kind === 'edges' ? ((follow(store, entry)?.node as Entry) ?? null) : entry;
}

export function indexIn(store: IsographStore, page: Page, item: StoreLink): number {
  return entriesOf(page).findIndex((entry) => {
    const other = itemOf(store, page, entry);
    return !!other && sameRecord(other, item);
  });
}

export function sizeOf({ paging }: Page): number {
  return Math.min(...SIZES.map((name) => Number(paging[name] ?? Infinity)));
}

export function offsetOf({ paging }: Pick<Page, 'paging'>): number {
  return Number(paging.skip ?? paging.offset ?? 0);
}
