/** The keys of a mapping that the codemods write. */
export interface Mapping {
  /** How REST spells a field that has no entry. By default, as the schema does. */
  readonly naming?: 'snake_case';
  /** What an absent key reads as. By default, null. */
  readonly absent?: 'null' | 'undefined';
  readonly types?: Readonly<Record<string, Readonly<Record<string, FieldMapping>>>>;
}

/** A string is short for `{ from }`. */
export type FieldMapping =
  | string
  | {
      /**
       * The REST key, or a dotted path. `'.'` is the object itself, for a link that REST flattens:
       * `author_name` for `author.name`.
       */
      readonly from?: string;
      /** For a link, entries that hold for its target here alone, ahead of the target type's. */
      readonly fields?: Readonly<Record<string, FieldMapping>>;
      /**
       * REST has an array where the schema has a connection. `'whole'` ignores `first` and `last`, so
       * that an assumed page size never cuts it; `'paged'` follows them.
       */
      readonly connection?: 'whole' | 'paged';
      /** Each enum value to its REST spelling. Other values pass unchanged. */
      readonly enum?: Readonly<Record<string, string | number>>;
    };
