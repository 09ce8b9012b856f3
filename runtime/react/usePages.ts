/** What both pagination hooks share: a list of loads of one field, read as one. */
import { explain } from '../core/errors/mistakes.js';
import { useEffect, useMemo, useReducer, useState } from 'react';
import { DoublesFilter } from '../core/lists/doubles.js';
import { hasPendingEdit } from '../core/lists/journal.js';
import { ifOlderThanPages } from '../core/lists/stalePages.js';
import type { Loadable } from '../core/reader/loadable.js';
import { readValue } from '../core/reader/derived.js';
import type { Reading } from '../core/reader/reading.js';
import type { FragmentReference } from '../core/reader/source.js';
import { artifactValue } from '../core/requests/loadArtifact.js';
import { NOT_SET } from '../core/requests/promiseWrapper.js';
import type { Request } from '../core/requests/request.js';
import { ANY_KEY, nextChange } from '../core/store/notify.js';
import type { StoreSource } from '../core/store/storeSource.js';
import type { FetchOptions, Variables } from '../core/types.js';
import { isEqual, isThenable, mapList, stableJson } from '../core/values.js';
import { assertLoadable, useLoadableBinding, useLoads, type Load } from './useLoads.js';
import { useValue } from './useValue.js';
import { useWakeAfter } from './useWakeAfter.js';

/** How a kind of list is cut into pages. */
export interface Paging<Page, Item> {
  itemsOf(page: Page): readonly Item[] | null | undefined;
  /** The arguments that place the page which follows these. Null if the list ends with them. */
  placeAfter(pages: readonly Page[]): Variables | null;
  /** Those of `items`, read before the pages moved, that are sure to come after `place`. */
  itemsAfter?(items: readonly Item[], place: Variables): readonly Item[];
  /** A local edit changes what `placeAfter` gives, though the pages still fit together. */
  readonly countsItems?: true;
  /** A size with more items, for a page that starts among those of another. */
  widen?(size: Variables, count: number): Variables;
}

export interface Pages<Item> {
  readonly results: readonly Item[];
  readonly pendingFragment: FragmentReference | undefined;
  /** Absent while a page is pending, and at the end of the list. `size` holds the other arguments. */
  readonly addPage: ((size: Variables, options?: FetchOptions) => void) | undefined;
}

interface PageLoad extends Load {
  readonly size: Variables;
  readonly place: Variables;
  /** From then on it suspends like any other data, rather than leave the list. */
  wasShown?: true;
  /** It stands for a page that has been shown. The app didn't ask for it, so it fails quietly. */
  readonly isRepair?: boolean;
  /** Its place counts an optimistic edit, so it is loaded again once the server has decided. */
  readonly isTentative?: boolean;
  /** How recent the responses up to its own were, as a sum, when it last followed on from the page before. */
  fitAsOf?: number;
}

interface List {
  /** The pages belong to one field, record and arguments. */
  readonly field: string;
  readonly loads: readonly PageLoad[];
  /** The pages as they were before they had to move, whose items stand in until all are back. */
  readonly former: readonly Load[];
}

/** The pages that can be shown, and why the next one can't. */
interface PagesRead<Page> {
  readonly pages: readonly Page[];
  /** The `fitAsOf` of each, which counts once it has rendered: only then is the start up to date. */
  readonly fitsAsOf: readonly number[];
  /** How many items the last of them has repeated, which are not shown. */
  readonly omitted: number;
  readonly next:
    | { readonly kind: 'None' }
    | { readonly kind: 'Pending'; readonly on: PromiseLike<unknown> }
    | { readonly kind: 'Misplaced' }
    | { readonly kind: 'Lost' };
}

const NO_SOURCE = { source: {} } as FragmentReference;

export function usePages<Page, Item>(loadable: Loadable, paging: Paging<Page, Item>): Pages<Item> {
  assertLoadable(loadable);
  const at = useLoadableBinding(loadable);
  const [field] = loadable({}, undefined, at);
  const empty = useMemo((): List => ({ field, loads: [], former: [] }), [field]);
  const [state, setState] = useState(empty);
  const list = state.field === field ? state : empty;
  const { loads, former } = list;
  const references = useLoads(loadable, at, loads);
  const parent = requestOf(at);

  const [wakes, wake] = useReducer((count: number) => count + 1, 0);
  const all = useMemo(
    () => ({ ...(references[references.length - 1] ?? NO_SOURCE) }),
    [references, wakes, stableJson(paging.placeAfter([]))],
  );
  const { pages, fitsAsOf, omitted, next } = useValue(all, (reading) =>
    readPages(reading, parent, references, loads, paging),
  ) as PagesRead<Page>;
  useWakeAfter(next.kind === 'Pending' ? next.on : undefined, wake);
  useEffect(() => fitsAsOf.forEach((asOf, i) => (loads[i]!.fitAsOf = asOf)), [fitsAsOf, loads]);
  useEffect(() => {
    loads.slice(0, pages.length).forEach((load) => (load.wasShown = true));
    return refetchWith(at, references);
  }, [at?.source, references, pages.length]);

  const place = paging.placeAfter(pages);
  const isPlaceTentative = (): boolean =>
    !!paging.countsItems && !!parent && hasPendingEdit(parent.environment);
  if (next.kind === 'Lost' || (next.kind === 'Misplaced' && !place)) {
    setState({ field, loads: loads.slice(0, pages.length), former: [] });
  } else if (next.kind === 'Misplaced') {
    setState(movePage(list, pages.length, place!, paging, isPlaceTentative()));
  } else if (next.kind === 'None' && former.length) setState({ ...list, former: [] });

  const formerPages = useFormerPages<Page>(parent, useLoads(loadable, at, former), former);
  const results = useMemo(() => {
    const itemsIn = (some: readonly Page[]): Item[] =>
      some.flatMap((page) => paging.itemsOf(page) ?? []);
    const standIns = place && paging.itemsAfter?.(itemsIn(formerPages), place);
    return [...itemsIn(pages), ...(standIns ?? [])];
  }, [pages, formerPages, stableJson(place)]);

  const pendingFragment = references[pages.length];
  const addPage: Pages<Item>['addPage'] = (size, options) => {
    const earlier = [at, ...references].flatMap((reference) => requestOf(reference) ?? []);
    const shouldFetch = pagePolicy(options?.shouldFetch, earlier);
    // The list has shifted on the server, so this page too starts with items that show already.
    const wide = omitted && paging.widen ? paging.widen(size, omitted) : size;
    const load: PageLoad = {
      size,
      place: place!,
      args: pageArguments(wide, place!, loads, paging),
      options: { ...options, shouldFetch },
      isTentative: isPlaceTentative(),
    };
    // A second call from the same render would ask for the same page.
    setState((latest) => (latest === state ? { ...list, loads: [...loads, load] } : latest));
  };
  return { results, pendingFragment, addPage: place && !pendingFragment ? addPage : undefined };
}

function pagePolicy(
  asked: FetchOptions['shouldFetch'],
  earlier: readonly Request[],
): FetchOptions['shouldFetch'] {
  const environment = earlier[0]?.environment;
  if (!environment || asked === 'No') return asked;
  // An edit shifts the items behind it, and only a response takes an added item on to the next page.
  if (environment.keepEdits) return 'Yes';
  return !asked || asked === 'IfNecessary' ? ifOlderThanPages(environment, earlier) : asked;
}

/** After an edit, a page may start where a shown one is stored, and must not take its place. */
function pageArguments(
  size: Variables,
  place: Variables,
  before: readonly Load[],
  { widen }: Pick<Paging<unknown, unknown>, 'widen'>,
): Variables {
  let args = { ...size, ...place };
  // Each turn gets past one page at most.
  const isTaken = (): boolean => before.some((load) => isEqual(load.args, args));
  for (let turn = 0; widen && turn < before.length && isTaken(); turn++)
    args = { ...args, ...widen(args, 1) };
  return args;
}

/** Loads a page again from where the one before it now ends. The later ones follow in turn. */
function movePage(
  { field, loads, former }: List,
  index: number,
  place: Variables,
  paging: Paging<unknown, unknown>,
  isTentative: boolean,
): List {
  const before = loads.slice(0, index);
  const { size, attempt = 0, wasShown, isRepair } = loads[index]!;
  const moved: PageLoad = {
    size,
    place,
    args: pageArguments(size, place, before, paging),
    options: { shouldFetch: 'Yes' },
    attempt: attempt + 1,
    isRepair: wasShown ?? isRepair,
    isTentative,
  };
  const asStored = ({ args }: Load): Load => ({ args, options: { shouldFetch: 'No' } });
  return {
    field,
    loads: [...before, moved, ...loads.slice(index + 1)],
    former: former.length ? former : loads.slice(index).map(asStored),
  };
}

function requestOf(reference: FragmentReference | undefined): Request | undefined {
  return (reference?.source as Partial<StoreSource> | undefined)?.fetcher?.();
}

/** Has `pages` fetched again whenever the query that they continue is. */
function refetchWith(
  at: FragmentReference | undefined,
  pages: readonly FragmentReference[],
): () => void {
  const parent = requestOf(at);
  const requests = pages.flatMap((page) => {
    const request = requestOf(page);
    return request?.isQuery() && request !== parent ? [request] : [];
  });
  requests.forEach((request) => parent?.pages.add(request));
  return () => requests.forEach((request) => parent?.pages.delete(request));
}

function readPages<Page>(
  reading: Reading,
  parent: Request | undefined,
  references: readonly FragmentReference[],
  loads: readonly PageLoad[],
  paging: Paging<Page, unknown>,
): PagesRead<Page> {
  const values: Page[] = [];
  const fitsAsOf: number[] = [];
  let next: PagesRead<Page>['next'] = { kind: 'None' };
  let asOf = parent?.asOf ?? 0;
  let omitted = 0;
  const doubles = parent && new DoublesFilter(reading, parent, paging.placeAfter([]));
  if (parent && references.length) reading.seen.push(parent, ANY_KEY);
  for (const [i, reference] of references.entries()) {
    const load = loads[i]!;
    const request = requestOf(reference);
    if (request) reading.seen.push(request, ANY_KEY);
    asOf += request?.asOf ?? 0;
    if (load.isTentative && parent && hasPendingEdit(parent.environment)) {
      next = { kind: 'Pending', on: nextChange(parent.environment) };
      break;
    }
    if (load.isRepair && !load.wasShown && request?.hasFailed()) {
      next = { kind: 'Lost' };
      break;
    }
    const fits = !load.isTentative && isEqual(load.place, paging.placeAfter(values));
    if (!fits && (!paging.countsItems || load.fitAsOf !== asOf)) {
      next = { kind: 'Misplaced' };
      break;
    }
    if (paging.countsItems) fitsAsOf.push(asOf);
    try {
      const { promise, result } = reference.networkRequest;
      if (!load.wasShown && result === NOT_SET) throw promise;
      values.push(readPage(reading, reference, load, doubles) as Page);
      omitted = doubles?.omitted ?? 0;
    } catch (thrown) {
      if (load.wasShown || !isThenable(thrown)) throw thrown;
      next = { kind: 'Pending', on: thrown };
      break;
    }
  }
  const before = reading.previous?.value as PagesRead<Page> | undefined;
  const pages = mapList(values, before?.pages, (value) => value) as readonly Page[];
  const isSame =
    before?.pages === pages &&
    isEqual([before.next, before.fitsAsOf, before.omitted], [next, fitsAsOf, omitted]);
  return isSame ? before : { pages, fitsAsOf, omitted, next };
}

/** As many of the pages as the store still has. */
function useFormerPages<Page>(
  parent: Request | undefined,
  references: readonly FragmentReference[],
  loads: readonly Load[],
): readonly Page[] {
  const all = useMemo(() => ({ ...(references[0] ?? NO_SOURCE) }), [references]);
  return useValue(all, (reading) => {
    const values: unknown[] = [];
    const doubles = parent && new DoublesFilter(reading, parent, null, true);
    try {
      references.forEach((page, i) => values.push(readPage(reading, page, loads[i]!, doubles)));
    } catch {
      // They only stand in, so the list does without the rest.
    }
    return mapList(values, reading.previous?.value, (value) => value);
  }) as readonly Page[];
}

function readPage(
  reading: Reading,
  reference: FragmentReference,
  { args }: Load,
  doubles: DoublesFilter | undefined,
): unknown {
  const { component, type, name } = artifactValue(reference.reader);
  if (component) {
    throw new TypeError(explain('PaginatedComponent', `${type}.${name}`));
  }
  const all = reading.reference;
  reading.reference = reference;
  try {
    const read = (): unknown => readValue(reading);
    return doubles ? doubles.readPage(args as Variables, read) : read();
  } finally {
    reading.reference = all;
  }
}
