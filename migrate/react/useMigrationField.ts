import type { FieldReference } from '../../runtime/core/artifacts.js';
import { artifactValue } from '../../runtime/core/loadArtifact.js';
import { readValue } from '../../runtime/core/derived.js';
import { mapList } from '../../runtime/core/reader.js';
import { isList } from '../../runtime/core/values.js';
import { useValue } from '../../runtime/react/useValue.js';
import type { MigrationContext } from '../context.js';
import { LegacyRecord } from '../legacy/LegacyRecord.js';
import { leafReference } from '../legacy/reference.js';
import { sourceOf } from '../legacy/source.js';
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
  const base = leafReference(field, legacyData, migrationContext, parameters);
  const target = artifactValue(base.reader);
  return useValue(base, (reading) => {
    if (target.root) return readValue(reading);
    const read = (data: unknown, was: unknown, path: string): unknown => {
      if (isList(data)) {
        let index = 0;
        return mapList(data, was, (item, old) => read(item, old, `${path}.${index++}`));
      }
      const root = sourceOf(migrationContext).wrap(data, target, () => path);
      if (!(root instanceof LegacyRecord)) return root;
      reading.reference = { ...base, root };
      const value = readValue(reading);
      reading.reference = base;
      return value;
    };
    return read(legacyData, reading.previous?.value, '');
  });
}
