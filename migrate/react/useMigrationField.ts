import type { FieldReference } from '../../runtime/core/artifacts.js';
import { artifactValue } from '../../runtime/core/requests/loadArtifact.js';
import { readValue } from '../../runtime/core/reader/derived.js';
import type { Reading } from '../../runtime/core/reader/reading.js';
import { isList, mapList } from '../../runtime/core/values.js';
import { useValue } from '../../runtime/react/useValue.js';
import type { MigrationContext } from '../context.js';
import { LegacyRecord } from '../legacy/LegacyRecord.js';
import { leafReference, rootAt } from '../legacy/reference.js';
import type { Given, Prop } from '../types.js';

/** `Value` in the shape of `Data`. Untyped data is taken for one record. */
export type MigrationFieldValue<Data, Value> = unknown extends Data
  ? Value
  : Data extends null | undefined
    ? Data
    : Data extends readonly (infer Item)[]
      ? MigrationFieldValue<Item, Value>[]
      : Value;

/** Reads a client field over legacy data. Null gives null, and a list of records a list. */
export function useMigrationField<Parameters extends object, Value, Data>(
  field: FieldReference<Parameters, Value>,
  input: { readonly legacyData: Data; readonly migrationContext: MigrationContext } & Given<
    Prop<'parameters', Parameters>
  >,
): MigrationFieldValue<Data, Value>;
export function useMigrationField(
  field: FieldReference,
  input: { legacyData: unknown; migrationContext: MigrationContext; parameters?: object },
): unknown {
  const { legacyData, migrationContext, parameters } = input;
  const reference = leafReference(field, migrationContext, parameters);
  const read = (reading: Reading, data: unknown, was: unknown, path: string): unknown => {
    if (isList(data) && !artifactValue(reference.reader).root) {
      const readItem = (item: unknown, index: number, at: Reading, old?: unknown): unknown =>
        read(at, item, old, `${path}.${index}`);
      return (
        reference.source.readList?.(reading, data, reference.reader, readItem) ??
        mapList(data, was, (item, old, index) => readItem(item, index, reading, old))
      );
    }
    const root = rootAt(reference, data, path);
    return root instanceof LegacyRecord ? readValue(reading) : root;
  };
  return useValue(reference, (reading) => read(reading, legacyData, reading.previous?.value, ''));
}
