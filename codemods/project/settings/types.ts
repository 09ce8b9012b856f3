/** `isograph.migration.json`, validated and with its defaults. Paths are absolute. */
export interface MigrationSettings {
  /** Where the file is, or would be: beside `isograph.config.json`. */
  readonly file: string;
  /** The mapping module. When null, `migrationContext` in `project_root`. */
  readonly mapping: string | null;
  /** The module that decides each root's strategy. When null, `migrationStrategy` in `project_root`. */
  readonly strategy: string | null;
  /** Where GraphQL is served. With it, `apply` swaps requests and writes the environment. */
  readonly endpoint: string | null;
  /** How many items a REST array asks of its connection. */
  readonly pageSize: number;
  /** `Type.field` to its own page size. */
  readonly pageSizes: ReadonlyMap<string, number>;
  /** Component names and globs to leave alone. */
  readonly ignore: readonly string[];
  /** `Component.prop`, `file#Component.prop` or `*.prop` to a type, `[Type]`, or null for none. */
  readonly types: ReadonlyMap<string, string | null>;
  /**
   * `Type.rest_key` or `*.rest_key` to the schema field that holds it. Either side may be a dotted
   * path, and the field may have arguments: `"Issue.comments": "comments.totalCount"`.
   */
  readonly fields: ReadonlyMap<string, string>;
  /** `Type.key` or `*.key`, for each key that only the client sets. */
  readonly clientOnly: readonly string[];
  /** How REST spells the values of an enum (by its name) or of a field (`Type.field`, or `ID`). */
  readonly values: ReadonlyMap<string, ValueHint>;
  /** A function that can't be analysed, as the source calls it, to the REST paths that it reads. */
  readonly reads: ReadonlyMap<string, readonly string[]>;
  /** Type to the REST objects found in its sample files (`file.json` or `file.json#/pointer`). */
  readonly samples: ReadonlyMap<string, readonly unknown[]>;
  /** Import prefixes that no build config shows, to their folders. */
  readonly aliases: ReadonlyMap<string, string>;
  /** `Component` or `file#Component` to where its records come from in the schema. */
  readonly roots: ReadonlyMap<string, RootHint>;
  /** A REST path to the query field that stands in for it, or null for one that stays. */
  readonly requests: ReadonlyMap<string, RequestHint | null>;
  /** Ids of the open points that the team accepts. */
  readonly accept: readonly string[];
  /** A module that supplies providers and props to `verify`. */
  readonly setup: string | null;
}

export type ValueHint =
  | 'same'
  | 'lowercase'
  | 'kebab-case'
  | 'camelCase'
  | 'number'
  | 'string'
  /** Each enum value to its REST spelling. */
  | Readonly<Record<string, string | number>>;

export interface RootHint {
  /** A prop or local of the component, to the path from `Query`: `"post": "post(id: $id)"`. */
  readonly records: Readonly<Record<string, string>>;
  /** Each variable to the expression that gives it inside the component: `"id": "props.id"`. */
  readonly variables: Readonly<Record<string, string>>;
}

export interface RequestHint {
  /** The path from `Query`. Each variable is a `:name` of the path, or a parameter of the URL. */
  readonly field: string;
  /** The status with which REST answers where the field is null. */
  readonly missing?: number;
  /** Keys of the response that always have one value on success. */
  readonly constants?: Readonly<Record<string, string | number | boolean>>;
}
