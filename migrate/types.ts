import type { MigrationContext } from './context.js';

/** `NoInfer`, for the TypeScript versions before 5.4 that legacy apps are on. */
export type Given<T> = [T][T extends unknown ? 0 : never];

/** A key that may be left out when its value needs no keys of its own. */
export type Prop<Key extends string, Value> = [Value] extends [never]
  ? { readonly [K in Key]?: undefined }
  : Record<never, never> extends Value
    ? { readonly [K in Key]?: Value }
    : { readonly [K in Key]: Value };

/** What a leaf is read from. `parameters` are those that its `reference` does not hard-code. */
export type LegacyInput<Parameters, Data = unknown> = {
  readonly legacyData: Data;
  readonly migrationContext: MigrationContext;
} & Prop<'parameters', Parameters>;

/** As a method, so that the app may annotate an `unknown` parameter with its own REST type. */
export type Callback<Parameters extends unknown[], Result> = {
  method(...parameters: Parameters): Result;
}['method'];

export type ByType<Schema, Value> = unknown extends Schema
  ? Readonly<Record<string, Value>>
  : { readonly [Type in keyof Schema]?: Value };
