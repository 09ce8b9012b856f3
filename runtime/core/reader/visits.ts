/** The client fields that a read has met, so that the next one runs only the resolvers it must. */
import type { ReaderArtifact, ResolverParam } from '../artifacts.js';
import { recordKey } from '../store/keys.js';
import { isInPlace } from './reader.js';
import type { RecordLink } from './source.js';
import type { Variables } from '../types.js';
import { isEqual } from '../values.js';

/** One client field, read at one record. */
export interface Visit {
  readonly reader: ReaderArtifact;
  readonly record: RecordLink;
  readonly variables: Variables;
  param: ResolverParam | undefined;
  /** What the resolver returned, once it has run. */
  result: { readonly value: unknown } | undefined;
}

export interface Visits {
  readonly all: Visit[];
  /** The latest visit of each field, so that one selected along many paths is read once. */
  latest?: Map<ReaderArtifact, Visit>;
  /** Where in the previous read's visits the next one is expected. */
  cursor: number;
  /** The places of `all` by record, built once the next read finds that something has moved. */
  byRecord?: Map<unknown, number[]>;
}

/** The previous read's visit of the same field to the same record, wherever it was. */
export function previousVisit(visits: Visits, previous: Visits, visit: Visit): Visit | undefined {
  const { all } = previous;
  const { cursor } = visits;
  // By selections, since a pointer's reader is made anew for each load.
  const isSameField = (i: number): boolean => all[i]?.reader.selections === visit.reader.selections;
  if (isSameField(cursor) && (!cursor || isInPlace(visit.record, all[cursor]!.record))) {
    return all[visits.cursor++];
  }
  const byRecord = (previous.byRecord ??= indexVisits(all));
  const fits = (i: number): boolean =>
    isSameField(i) && isEqual(all[i]!.variables, visit.variables);
  for (const key of keysOf(visit.record)) {
    const places = byRecord.get(key);
    const index = places?.find((i) => i >= cursor && fits(i)) ?? places?.find(fits);
    if (index !== undefined) {
      visits.cursor = index + 1;
      return all[index];
    }
  }
}

function keysOf(record: RecordLink): unknown[] {
  return [record.value ?? record, recordKey(record)];
}

function indexVisits(all: readonly Visit[]): Map<unknown, number[]> {
  const index = new Map<unknown, number[]>();
  all.forEach(({ record }, i) => {
    for (const key of keysOf(record)) if (!index.get(key)?.push(i)) index.set(key, [i]);
  });
  return index;
}
