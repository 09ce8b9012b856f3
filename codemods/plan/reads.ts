import type { Step } from '../binding/fields.js';
import {
  recordOf,
  type Selection,
  type UnitRecord,
  type UnitsByComponent,
} from '../binding/types.js';
import type { PlannedRead } from './types.js';

/** Describes what a component and its children read of a record. Each is worked out once. */
export function readDescriber(units: UnitsByComponent): (record: UnitRecord) => PlannedRead[] {
  const known = new Map<UnitRecord, PlannedRead[]>();
  const ofRecord = (record: UnitRecord): PlannedRead[] => {
    // A component that renders itself adds nothing the second time.
    if (!known.has(record)) known.set(record, []).set(record, ofSelection(record.selection));
    return known.get(record)!;
  };
  const ofSelection = (selection: Selection | null): PlannedRead[] => {
    const own = (selection?.reads ?? []).map(
      ({ keys, steps, shape, value, selection: inner }): PlannedRead => {
        const spelled = value.numeric ? 'number' : value.spellings;
        return {
          keys,
          fields: steps.map(printStep),
          shape,
          reads: ofSelection(inner),
          ...(spelled && { value: spelled }),
          ...(value.date && { date: value.date }),
        };
      },
    );
    const inherited = (selection?.feeds ?? []).flatMap(({ handoff: { component, prop } }) => {
      const record = recordOf(units, component, prop);
      return record ? ofRecord(record) : [];
    });
    const narrowed = (selection?.variants ?? []).flatMap(({ selection: inner }) =>
      ofSelection(inner).map((read) => ({
        ...read,
        fields: [`as${inner.type.name}`, ...read.fields],
      })),
    );
    return mergeReads([...own, ...inherited, ...narrowed]);
  };
  return ofRecord;
}

function printStep({ field, args }: Step): string {
  return args ? `${field.name}(${args})` : field.name;
}

function mergeReads(reads: readonly PlannedRead[]): PlannedRead[] {
  const merged = new Map<string, PlannedRead>();
  for (const read of reads) {
    // Each type of a union has its own field for a key.
    const id = `${read.keys.join('.')} ${read.fields.length > 1 ? read.fields[0] : ''}`;
    const old = merged.get(id);
    merged.set(
      id,
      old && old !== read
        ? { ...read, ...old, reads: mergeReads([...old.reads, ...read.reads]) }
        : read,
    );
  }
  return [...merged.values()];
}
