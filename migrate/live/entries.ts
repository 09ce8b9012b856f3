/** What a reader keeps, for as long as it is mounted, about each legacy object that it has met. */
import type { Reading } from '../../runtime/core/reader/reading.js';
import type { Variables } from '../../runtime/core/types.js';
import type { LegacyRecord } from '../legacy/LegacyRecord.js';

interface Entry {
  /** What the last read found, by selection or by item. */
  values: readonly unknown[];
  reading: Reading;
}

export interface RecordEntry extends Entry {
  readonly data: object;
  record: LegacyRecord;
  /** The entries of the link that led to it, since one flattened object may serve two links. */
  readonly fields: object | undefined;
  readonly variables: Variables;
}

export interface ListEntry extends Entry {
  readonly list: readonly unknown[];
  /** The legacy array as the last read found it. */
  items: readonly unknown[];
  readItem(item: unknown, index: number, reading: Reading): unknown;
}

type Table = WeakMap<object, Map<object, Entry[]>>;

const tables = /* @__PURE__ */ new WeakMap<Reading, Table>();

/** A read that an accessor makes, some time after the one that it belongs to. */
interface LateReading extends Reading {
  readonly after?: Reading;
}

export function lateReading(reading: LateReading): LateReading {
  const { reference, mode, after = reading } = reading;
  return { reference, mode, seen: [], after };
}

export function isLate(reading: LateReading): boolean {
  return reading.after !== undefined;
}

/** The entries for one selection on one legacy object, to read and to change. */
export function entriesFor<Kind extends Entry>(
  given: LateReading,
  legacy: object,
  selection: object,
): Kind[] {
  const reading = given.after ?? given;
  let table = tables.get(reading);
  if (!table) {
    const { previous, reference } = reading;
    const isSameSource = previous?.reference.source === reference.source;
    tables.set(reading, (table = (isSameSource && tables.get(previous)) || new WeakMap()));
  }
  if (!table.has(legacy)) table.set(legacy, new Map());
  const bySelection = table.get(legacy)!;
  if (!bySelection.has(selection)) bySelection.set(selection, []);
  return bySelection.get(selection) as Kind[];
}
