/**
 * When a list changes on the server between two pages, the later may bring items that show already.
 * They are left out as the page is read. The store keeps them, since others may show that page alone.
 */
import type { Links, ReadScope } from '../reader/source.js';
import type { Request } from '../requests/request.js';
import { pathId, recordKey, sameRecord } from '../store/keys.js';
import { ANY_KEY } from '../store/notify.js';
import { findRecord } from '../store/store.js';
import type { StoreLink, Variables } from '../types.js';
import { isList } from '../values.js';
import { sides } from './entries.js';
import { fieldsSelected } from './order.js';
import { follow, offsetOf, splitKey, type Entry } from './pages.js';

/** For one read of the pages of a list, in their order. */
export class DoublesFilter {
  /** How many items the latest page has lost. */
  omitted = 0;
  private readonly shown = new Set<string>();
  private readonly scope: ReadScope;
  private readonly parent: Request;
  /** Where the page ends that `parent` has, until its items have been counted as shown. */
  private start: Variables | null;
  /** The pages only stand in. An item that was added at one end shows on those that replace them. */
  private readonly standsIn: boolean;

  constructor(scope: ReadScope, parent: Request, start: Variables | null, standsIn = false) {
    this.standsIn = standsIn;
    this.scope = scope;
    this.parent = parent;
    this.start = start;
  }

  /** Runs `read`, which reads the page that was loaded with `args`. */
  readPage<Page>(args: Variables, read: () => Page): Page {
    const { scope, shown } = this;
    const given = Object.values(args).flatMap((value) => (value === undefined ? [] : `${value}`));
    const brought: string[] = [];
    let paged:
      { readonly link: StoreLink; readonly key: string; readonly value: Links } | undefined;
    this.omitted = 0;

    scope.filterLinks = (link, key, value) => {
      if (!paged && value && hasPaging(key, given)) {
        paged = { link, key, value };
        this.noteFirstPage(link, key);
      }
      if (!paged?.value || !isList(value)) return value;
      const isPlain = key === paged.key && sameRecord(link, paged.link);
      if (!isPlain && !(key === 'edges' && sameRecord(link, paged.value as StoreLink)))
        return value;

      const ids = (value as readonly Entry[]).map((entry) => this.identify(link, key, entry));
      // A plain list may well hold an item twice. A shift repeats items only at the start of a page.
      const firstNew = ids.findIndex((id) => !shown.has(id));
      const kept = value.filter((entry, i) => {
        if (this.standsIn && sides.has(entry as StoreLink)) return false;
        return isPlain ? firstNew >= 0 && i >= firstNew : !shown.has(ids[i]!);
      });
      brought.push(...ids);
      this.omitted = value.length - kept.length;
      return this.omitted ? kept : value;
    };
    try {
      return read();
    } finally {
      scope.filterLinks = undefined;
      this.note(brought);
    }
  }

  private note(ids: readonly string[]): void {
    for (const id of ids) if (id) this.shown.add(id);
  }

  /** An edge with no id is known by its node. A null is no item, and gives the empty string. */
  private identify(holder: StoreLink, key: string, entry: Entry): string {
    const isBareEdge = key === 'edges' && entry?.__link?.startsWith(pathId(holder, ''));
    const item = isBareEdge ? (follow(this.parent.environment.store, entry)?.node as Entry) : entry;
    return item?.__link === undefined ? '' : recordKey(item);
  }

  /** Finds the page of the list `key` that the parent selects, and that the loaded pages continue. */
  private noteFirstPage(link: StoreLink, key: string): void {
    const { start, parent, scope } = this;
    const { store } = parent.environment;
    const record = findRecord(store, link);
    this.start = null;
    if (!start || !record || !parent.retained) return;
    const [list] = splitKey(key);
    for (const field of fieldsSelected(store, [parent.retained], link)) {
      const [other, paging] = splitKey(field);
      const value = record[field];
      if (other !== list || !value) continue;
      if (isList(value)) {
        if (offsetOf({ paging }) + value.length !== start.skip) continue;
        scope.seen.push(record, ANY_KEY);
        this.note(value.map((entry) => this.identify(link, field, entry as Entry)));
        continue;
      }
      const connection = follow(store, value);
      const pageInfo = follow(store, connection?.pageInfo);
      const cursor = start.after ?? start.before;
      const outermost = start.after === undefined ? pageInfo?.startCursor : pageInfo?.endCursor;
      if (cursor === undefined || outermost !== cursor || !isList(connection?.edges)) continue;
      scope.seen.push(connection, ANY_KEY);
      this.note(
        connection.edges.map((edge) => this.identify(value as StoreLink, 'edges', edge as Entry)),
      );
    }
  }
}

/** Whether the paging arguments in a storage key have all these values. */
function hasPaging(key: string, values: readonly string[]): boolean {
  const found = Object.values(splitKey(key)[1]);
  return values.every((value) => found.includes(value));
}
