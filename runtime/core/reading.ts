/** The state of one read, and how it finds what the read before it produced. */
import type { ReaderArtifact, ReaderAst, ResolverParam } from './artifacts.js';
import type { derived } from './derived.js';
import { recordKey, sameRecord } from './keys.js';
import type { Binding, Slot } from './slots.js';
import type { FragmentReference, ReadScope, RecordLink } from './source.js';
import type { Variables } from './types.js';
import { isEqual } from './values.js';

/** One selection set, read at one record. */
export interface Visit {
  readonly selections: ReaderAst;
  readonly record: RecordLink;
  readonly variables: Variables;
  data: Record<string, unknown>;
  /** For a client field: its resolver's argument, and what the resolver returned. */
  param: ResolverParam | undefined;
  result: readonly [unknown] | undefined;
}

/** A read in progress, and afterwards its snapshot. */
export interface Reading extends ReadScope {
  reference: FragmentReference;
  seen: ReadScope['seen'];
  value: unknown;
  readonly visits: Visit[];
  bindings: Map<string, Binding> | undefined;
  /** Makes the element type of a `@component` field. Absent when a read only compares records. */
  createComponent: ((slot: Slot) => object) | undefined;
  /** Called when its bindings are on screen. */
  commit: ((reading: Reading) => void) | undefined;
  derived: typeof derived | undefined;
  /** The latest visit of each client field, so that one selected along many paths is read once. */
  fields: Map<ReaderArtifact, Visit> | undefined;
  previous: Reading | undefined;
  /** The previous read was of this very reference, so bindings to the same objects still hold. */
  readonly repeated: boolean;
  /** Where in the previous visits the next one is expected. */
  cursor: number;
  /** The previous visits by record, built once something has moved. */
  moved: Map<unknown, number[]> | undefined;
}

export function startReading(reference: FragmentReference, previous?: Reading): Reading {
  return {
    reference,
    seen: [],
    value: undefined,
    visits: [],
    bindings: undefined,
    createComponent: undefined,
    commit: undefined,
    derived: undefined,
    fields: undefined,
    previous,
    repeated: previous?.reference === reference,
    cursor: 0,
    moved: undefined,
  };
}

/**
 * The previous read's visit to the same record with the same selections, wherever it was.
 * One that is keyed by its path has another key once it has moved, so its object counts first.
 */
export function previousVisit(
  reading: Reading,
  selections: ReaderAst,
  record: RecordLink,
  variables: Variables,
): Visit | undefined {
  const visits = reading.previous?.visits;
  if (!visits) return;
  const { cursor } = reading;
  const { value } = record;
  const next = visits[cursor];
  if (
    next?.selections === selections &&
    (!cursor ||
      (value && value === next.record.value) ||
      (sameRecord(record, next.record) && record.keyed !== false))
  ) {
    reading.cursor++;
    return next;
  }
  const moved = (reading.moved ??= indexVisits(visits));
  const fits = (i: number): boolean =>
    visits[i]!.selections === selections && isEqual(visits[i]!.variables, variables);
  for (const key of [value, recordKey(record)]) {
    const places = moved.get(key);
    const index = places?.find((i) => i >= cursor && fits(i)) ?? places?.find(fits);
    if (index !== undefined) {
      reading.cursor = index + 1;
      return visits[index];
    }
  }
}

function indexVisits(visits: readonly Visit[]): Map<unknown, number[]> {
  const index = new Map<unknown, number[]>();
  visits.forEach(({ record }, i) => {
    for (const key of [record.value, recordKey(record)]) {
      if (key && !index.get(key)?.push(i)) index.set(key, [i]);
    }
  });
  return index;
}
