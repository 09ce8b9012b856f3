import type { ByType, Callback, Given } from '../types.js';

/** Mutable legacy state. A Redux store is one as it stands. */
export interface LegacyStore<State = unknown> {
  getState(): State;
  subscribe(onChange: () => void): () => void;
}

/**
 * How legacy data differs from the schema. `Schema` is the generated `__isograph/schema_types`;
 * without it, names and value types are not checked.
 */
export interface Mapping<Schema = unknown, State = unknown> {
  /** How REST spells a field that has no entry. By default, as the schema does. */
  readonly naming?: 'snake_case' | ((fieldName: string, parentType: string) => string);
  /** What an absent key reads as. By default, null. */
  readonly absent?: 'null' | 'undefined';
  readonly types?: Given<TypeMappings<Schema, State>>;
  /** For each type, finds the record that a string or a number stands for. */
  readonly lookup?: Given<ByType<Schema, Callback<[id: string | number, state: State], unknown>>>;
}

type TypeMappings<Schema, State> = unknown extends Schema
  ? Readonly<Record<string, FieldMappings<State>>>
  : { readonly [Type in keyof Schema]?: CheckedFields<Schema, Type, State> };

export type FieldMappings<State = unknown> = Readonly<Record<string, FieldMapping<State>>>;

/** A string is short for `{ from }`. */
export type FieldMapping<State = unknown> = string | FieldEntry<State>;

export type FieldEntry<State = unknown> = Origin<State, unknown, unknown> &
  ScalarKeys<unknown> &
  EnumKeys<string> &
  LinkKeys<FieldMappings<State>>;

interface Origin<State, Args, Value> {
  /**
   * The REST key, or a dotted path; an array of keys where one holds a dot. `'.'` is the object
   * itself, for a link that REST flattens: `author_name` for `author.name`.
   */
  readonly from?: string | readonly string[];
  /** Computes the value, in place of `from`. */
  readonly read?: Callback<[record: unknown, args: Args, state: State], Value | undefined>;
}

interface ScalarKeys<Value> {
  /** Turns the REST value into the schema's. Null and absent values skip it. */
  readonly convert?: Callback<[value: unknown], Value>;
}

interface EnumKeys<Name extends string> {
  /** Each enum value to its REST spelling. Other values pass unchanged. */
  readonly enum?: { readonly [Value in Name]?: string | number | boolean };
  /** For `__typename`: every `as…` selection reads a record whose value `enum` lacks. */
  readonly otherwise?: 'any';
}

interface LinkKeys<Fields> {
  /** For a link, entries that hold for its target here alone, ahead of the target type's. */
  readonly fields?: Fields;
  /**
   * REST has an array where the schema has a connection. `'whole'` ignores `first` and `last`, so
   * that an assumed page size never cuts it; `'paged'` follows them.
   */
  readonly connection?: 'whole' | 'paged';
}

type CheckedFields<Schema, Type, State> = Type extends keyof Schema
  ? Schema[Type] extends { fields: infer Fields; possibleTypes: infer Names }
    ? {
        readonly [Name in keyof Fields | '__typename']?:
          | string
          | Inherited<Name>
          | CheckedEntry<
              Schema,
              Name extends keyof Fields ? Fields[Name] : { value: Names; enum: Names },
              State
            >;
      } & {
        readonly [Name in keyof Fields & string as `${string}: ${Name}`]?:
          string | CheckedEntry<Schema, Fields[Name], State>;
      }
    : never
  : never;

/** Every object has a `constructor`, say, so a field of that name must accept it. */
type Inherited<Name> = Name extends keyof typeof Object.prototype
  ? (typeof Object.prototype)[Name]
  : never;

type CheckedEntry<Schema, Field, State> = Field extends { link: infer Target }
  ? Origin<State, ArgsOf<Field>, unknown> & LinkKeys<CheckedFields<Schema, Target, State>>
  : Field extends { value: infer Value }
    ? Origin<State, ArgsOf<Field>, Value> &
        ScalarKeys<Value> &
        (Field extends { enum: infer Name extends string } ? EnumKeys<Name> : unknown)
    : never;

type ArgsOf<Field> = Field extends { args: infer Args } ? Args : Record<string, never>;
