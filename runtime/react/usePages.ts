/** What both pagination hooks share: a list of loads of one field, read as one. */
import { useEffect, useMemo, useState } from 'react';
import type { Loadable } from '../core/reader/bind.js';
import { readValue } from '../core/reader/derived.js';
import { artifactValue } from '../core/requests/loadArtifact.js';
import { NOT_SET } from '../core/requests/promiseWrapper.js';
import type { Reading } from '../core/reader/reading.js';
import type { FragmentReference } from '../core/reader/source.js';
import type { FetchOptions, Variables } from '../core/types.js';
import { isThenable, mapList } from '../core/values.js';
import { assertLoadable, useLoadableBinding, useLoads, type Load } from './useLoads.js';
import { useValue } from './useValue.js';

export interface Pages<Page, Item> {
  readonly pages: readonly Page[];
  readonly results: readonly Item[];
  readonly pendingFragment: FragmentReference | undefined;
  addPage(args: Variables, options?: FetchOptions): void;
}

interface PageLoad extends Load {
  /** From then on it suspends like any other data, rather than leave the list. */
  wasShown?: true;
}

interface PagesRead {
  readonly pages: readonly unknown[];
  readonly waitsOn: PromiseLike<unknown> | undefined;
}

const NO_LOADS: readonly PageLoad[] = [];
const NO_SOURCE = { source: {} } as FragmentReference;

export function usePages<Page, Item>(
  loadable: Loadable,
  itemsOf: (page: Page) => readonly Item[] | null | undefined,
): Pages<Page, Item> {
  assertLoadable(loadable);
  const at = useLoadableBinding(loadable);
  // The pages belong to one field, record and arguments.
  const [field] = loadable({}, undefined, at);
  const [state, setState] = useState({ field, loads: NO_LOADS });
  const loads = state.field === field ? state.loads : NO_LOADS;
  const references = useLoads(loadable, at, loads);

  const [wakes, setWakes] = useState(0);
  const all = useMemo(
    () => ({ ...(references[references.length - 1] ?? NO_SOURCE) }),
    [references, wakes],
  );
  const { pages, waitsOn } = useValue(all, (reading) =>
    readPages(reading, references, loads),
  ) as PagesRead;
  useEffect(() => {
    loads.slice(0, pages.length).forEach((load) => (load.wasShown = true));
    let current = true;
    const wake = (): void => void (current && setWakes((count) => count + 1));
    waitsOn?.then(wake, wake);
    return () => void (current = false);
  }, [pages, waitsOn, wakes]);

  return {
    pages: pages as readonly Page[],
    results: useMemo(() => pages.flatMap((page) => itemsOf(page as Page) ?? []), [pages]),
    pendingFragment: references[pages.length],
    addPage: (args, options) =>
      setState((latest) =>
        // A second call from the same render would ask for the same page.
        latest === state ? { field, loads: [...loads, { args, options }] } : latest,
      ),
  };
}

function readPages(
  reading: Reading,
  references: readonly FragmentReference[],
  loads: readonly PageLoad[],
): PagesRead {
  const all = reading.reference;
  const values: unknown[] = [];
  let waitsOn: PromiseLike<unknown> | undefined;
  for (const [i, reference] of references.entries()) {
    const isNew = !loads[i]!.wasShown;
    try {
      if (isNew && reference.networkRequest.result === NOT_SET)
        throw reference.networkRequest.promise;
      const { component, type, name } = artifactValue(reference.reader);
      if (component) {
        throw new TypeError(
          `${type}.${name} is a @component field. Paginate a field that returns the items.`,
        );
      }
      reading.reference = reference;
      values.push(readValue(reading));
    } catch (thrown) {
      if (!isNew || !isThenable(thrown)) throw thrown;
      waitsOn = thrown;
      break;
    } finally {
      reading.reference = all;
    }
  }
  const before = reading.previous?.value as PagesRead | undefined;
  const pages = mapList(values, before?.pages, (value) => value);
  return before?.pages === pages && before.waitsOn === waitsOn ? before : { pages, waitsOn };
}
