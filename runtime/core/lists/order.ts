/**
 * Which pages of a list continue which. The store may hold several runs of pages side by side, as
 * when a sidebar shows the first three items and the page shows ten at a time.
 */
import { loadedSelections, type RetainedQuery } from '../lifetimes/retention.js';
import { findRecord, type IsographStore } from '../store/store.js';
import { traverse } from '../store/traverse.js';
import type { StoreLink } from '../types.js';
import { sentCount } from './entries.js';
import { entriesOf, follow, offsetOf, sizeOf, type Page, type Side } from './pages.js';

/** Whether `page` was asked for with a cursor from the given side of `from`. */
function takesCursor(
  store: IsographStore,
  pages: readonly Page[],
  page: Page,
  from: Page,
  side: Side,
): boolean {
  const cursor = page.paging[side === 'end' ? 'after' : 'before'];
  if (cursor === undefined) return false;
  // A plain list doesn't say what its cursors are, but its pages are loaded one after another.
  if (from.kind === 'plain') return pages.indexOf(from) < pages.indexOf(page);
  const outermost = follow(store, from.holder.pageInfo)?.[`${side}Cursor`];
  if (outermost !== undefined) return `${outermost}` === cursor;
  return entriesOf(from).some((edge) => `${follow(store, edge)?.cursor}` === cursor);
}

/** The pages that lie beyond one side of `page`, however far. */
export function beyond(
  store: IsographStore,
  pages: readonly Page[],
  page: Page,
  side: Side,
): Page[] {
  const precedes = (a: Page, b: Page): boolean =>
    offsetOf(a) < offsetOf(b) ||
    takesCursor(store, pages, b, a, 'end') ||
    takesCursor(store, pages, a, b, 'start');
  const found = new Set([page]);
  for (const near of found) {
    for (const far of pages) {
      if (found.has(far) || far.kind !== page.kind) continue;
      if (side === 'end' ? precedes(near, far) : precedes(far, near)) found.add(far);
    }
  }
  return [...found].slice(1);
}

/** The other pages that may be shown as one list with `page`. */
export function runOf(store: IsographStore, pages: readonly Page[], page: Page): Page[] {
  return [...beyond(store, pages, page, 'start'), ...beyond(store, pages, page, 'end')];
}

/** The storage keys of `parent` that the queries select. */
export function fieldsSelected(
  store: IsographStore,
  queries: Iterable<RetainedQuery>,
  parent: StoreLink,
): Set<string> {
  const record = findRecord(store, parent);
  const fields = new Set<string>();
  for (const { normalizationAst, variables, root } of queries) {
    traverse(store, loadedSelections(normalizationAst) ?? [], variables, root, (visited, steps) => {
      if (visited === record) steps.forEach((step) => fields.add(step.storageKey));
    });
  }
  return fields;
}

/** Tells the pages that one of the queries selects. They are walked on first use. */
export function selectionTest(
  store: IsographStore,
  queries: Iterable<RetainedQuery>,
  parent: StoreLink,
): (page: Page) => boolean {
  let selected: Set<string> | undefined;
  return ({ field }) => (selected ??= fieldsSelected(store, queries, parent)).has(field);
}

/** Whether, by its arguments and its length, a page may be the outermost on that side. */
function mayBeOutermost(page: Page, side: Side): boolean {
  const { after, before, last } = page.paging;
  if (side === 'start' ? after !== undefined || offsetOf(page) > 0 : before !== undefined) {
    return false;
  }
  // The next page of a plain list is asked for by its count or its outermost item, so one that is
  // added ahead of its turn would make that skip others. Only a short page is known to be the last.
  const growsTo: Side = (last ?? before) === undefined ? 'end' : 'start';
  return page.kind !== 'plain' || side !== growsTo || sentCount(page) < sizeOf(page);
}

/** The outermost page of each run. Pages that are stored but no longer shown don't extend a run. */
export function outermostPages(
  store: IsographStore,
  pages: readonly Page[],
  side: Side,
  isInUse: (page: Page) => boolean,
): Page[] {
  const counts = (page: Page): boolean => isInUse(page) || !runOf(store, pages, page).some(isInUse);
  const opensRun = (page: Page): boolean =>
    (page.paging.after ?? page.paging.before) === undefined && !offsetOf(page);
  return pages.filter(
    (page) =>
      mayBeOutermost(page, side) &&
      !beyond(store, pages, page, side).some(counts) &&
      (opensRun(page) || counts(page)),
  );
}
