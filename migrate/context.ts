export type FieldRequest = {
  /** The type that the selection is on: in an interface position, the interface. */
  parentType: string;
  fieldName: string;
  /** Only where the selection has one. */
  alias?: string;
  /** With variables filled in. An unset variable is null. */
  args: Record<string, unknown>;
};

/**
 * Answers for legacy data what a server would answer for GraphQL. A record is whatever the app uses
 * for one: only the context looks inside it.
 */
export interface MigrationContext {
  readScalarField(record: unknown, field: FieldRequest): unknown;
  /** A record, a list, null, or a promise of one of them, which suspends. */
  readLinkedField(record: unknown, field: FieldRequest): unknown;
  /** The concrete type of a record in a union or interface position. */
  readTypename?(record: unknown, abstractType: string): string;
  /** Whether every `as…` selection reads this record, since its type has no known name. */
  isOfAnyType?(record: unknown, abstractType: string): boolean;
  /** Turns `legacyData` or a link's value into the record that it stands for: an id into its row. */
  readRecord?(value: unknown, type: string): unknown;
  /** A scalar as legacy data has it, where `readScalarField` converts it. For `legacyValueOf`. */
  readLegacyValue?(record: unknown, field: FieldRequest): unknown;
  /** Whether a field that reads as `undefined` has a key all the same. For live records. */
  hasKey?(record: unknown, field: FieldRequest): boolean;
  /** Calls `onChange` when mutable legacy state (a Redux store, say) may have changed. */
  subscribe?(onChange: () => void): () => void;
  /**
   * With `'undefined'`, readers see values as they are: `undefined` does not become null, and a
   * primitive where a record was expected is passed on instead of being read as a record.
   */
  readonly absent?: 'null' | 'undefined';
}
