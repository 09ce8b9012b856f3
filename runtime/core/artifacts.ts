/**
 * The artifact format: what the compiler writes and the runtime reads. Types only.
 *
 * Every artifact module default-exports a function declaration that builds its value. Function
 * declarations are hoisted, so an artifact and a source file may import each other and load in any
 * order. The runtime calls each function once, on first use.
 */
export type Artifact<T> = () => T;

/** `() => import('./artifact')`, for code that is split off. */
export interface LazyArtifact<T> {
  readonly load: () => Promise<{ readonly default: Artifact<T> }>;
}

export type ArgumentValue =
  /** `fallback` is its value while it is unset. */
  | { readonly kind: 'Variable'; readonly name: string; readonly fallback?: ArgumentValue }
  | { readonly kind: 'Literal'; readonly value: number | boolean | null }
  | { readonly kind: 'String' | 'Enum'; readonly value: string }
  | { readonly kind: 'List'; readonly value: readonly ArgumentValue[] }
  | { readonly kind: 'Object'; readonly value: Arguments };

/** Sorted by name, at every depth. */
export type Arguments = readonly (readonly [name: string, value: ArgumentValue])[];

/**
 * A field's storage key is its name, then `____<argument>___<value>` for each argument in order.
 * One whose variable is unset is left out. A string stands bare, unless it is `null`, starts with
 * `"`, `[` or `{`, or holds `___`; those and all other values are JSON with sorted keys.
 */
export interface ServerField {
  readonly name: string;
  readonly args?: Arguments;
  /** The storage key, given when there are arguments and all are constant. */
  readonly key?: string;
}

/** An argument and a variable that tell a mutation field's calls apart. Neither is sent or shown. */
export type CallArgument = '@call';

/** `@include(if: $variable)` where `is` is true, and `@skip(if: $variable)` where it is false. */
export interface Condition {
  readonly variable: string;
  readonly is: boolean;
}

/** What a link leads to. */
export interface LinkTarget {
  /** The declared type, without list and non-null wrappers. */
  readonly type: string;
  /**
   * The field that identifies a record: `id`, or the one that the `keys` option names. Absent for
   * records that are keyed by their path, or null where a source overrides the schema.
   */
  readonly keyField?: string | null;
  /** A union or an interface: the concrete type comes from `__typename`. */
  readonly abstract?: true;
  /** For an abstract type, the concrete types whose key field is not `keyField`; null for none. */
  readonly keyFields?: Readonly<Record<string, string | null>>;
  /** The query root type, whose one record has the id `__ROOT`. */
  readonly root?: true;
}

// Reading

interface ReaderField {
  readonly name: string;
  /** The key in `data`, when it is not `name`. */
  readonly alias?: string;
  /** Unless all of these hold, `data` lacks the key. */
  readonly conditions?: readonly Condition[];
}

interface ReaderSchemaField extends ReaderField, ServerField {
  /** For a field that the server lacks, which reads as `initial`, or null, until it is written. */
  readonly clientOnly?: { readonly initial?: ArgumentValue };
}

export interface ReaderScalar extends ReaderSchemaField {
  readonly kind: 'Scalar';
  readonly nonNull?: true;
  readonly updatable?: true;
}

export interface ReaderLinked extends ReaderSchemaField, LinkTarget {
  readonly kind: 'Linked';
  readonly nonNull?: true;
  readonly list?: true;
  readonly updatable?: true;
  readonly selections: ReaderAst;
}

/** `__typename`, and `__link` (or `link`). */
export interface ReaderIdentity extends ReaderField {
  readonly kind: 'Typename' | 'Link';
}

/** `asBlog { … }`: the selection when the record has one of `types`, else null. */
export interface ReaderRefinement extends ReaderField {
  readonly kind: 'Refinement';
  /** The type that `selections` are on. */
  readonly type: string;
  readonly types: readonly string[];
  readonly selections: ReaderAst;
}

export interface ReaderClientField extends ReaderField {
  readonly kind: 'ClientField';
  readonly args?: Arguments;
  readonly reader: Artifact<ReaderArtifact>;
}

/**
 * A selection marked `@loadable`. For a server field the compiler makes up a reader that selects
 * only that field and returns it, with a variable for each argument that may come later.
 */
export interface ReaderLoadable extends ReaderField {
  readonly kind: 'Loadable';
  readonly args?: Arguments;
  /** Its `operation` is null under `lazyLoadData: false`: the parent query holds the data. */
  readonly target: Artifact<LoadableArtifact> | LazyArtifact<LoadableArtifact>;
}

/** A pointer: `reader` returns links, and `selections` are loaded for each through `operation`. */
export interface ReaderPointer extends ReaderField, LinkTarget {
  readonly kind: 'Pointer';
  readonly args?: Arguments;
  readonly reader: Artifact<ReaderArtifact>;
  readonly selections: ReaderAst;
  /** Takes the variables of the client field that selects the pointer. */
  readonly operation: Operation;
}

/** `__refetch` or an exposed field. Its operation is in the enclosing operation's `refetches`. */
export interface ReaderImperative extends ReaderField {
  readonly kind: 'Imperative';
  /** The key in `refetches`: `Type.field`. */
  readonly refetch: string;
  /** Arguments that the literal gives. They win over `fieldMap`, and the caller's win over them. */
  readonly args?: Arguments;
  /** Scalar fields of the record, and the (dotted) arguments that they fill. */
  readonly fieldMap?: readonly (readonly [from: string, to: string])[];
}

/** A selection marked `@list`. It reads no data. */
export interface ReaderList extends ReaderField {
  readonly kind: 'List';
  readonly args?: Arguments;
  /** The concrete types of its items. */
  readonly types: readonly string[];
  /** The field leads to a record with `edges` or `nodes`, and not to the items themselves. */
  readonly connection?: true;
  readonly edgeTypes?: readonly string[];
  readonly clientOnly?: true;
}

/** The arguments that pick a page of a list. The first four give its size, and the rest its place. */
export type PagingArgument =
  'first' | 'last' | 'limit' | 'take' | 'after' | 'before' | 'skip' | 'offset';

export type ReaderNode =
  | ReaderList
  | ReaderScalar
  | ReaderLinked
  | ReaderIdentity
  | ReaderRefinement
  | ReaderClientField
  | ReaderLoadable
  | ReaderPointer
  | ReaderImperative;

export type ReaderAst = readonly ReaderNode[];

/** A client field or a pointer. Its `LinkTarget` keys describe the type that it is declared on. */
export interface ReaderArtifact extends LinkTarget {
  readonly name: string;
  readonly component?: true;
  /** Each declared variable with its default, or else itself. These are the keys of `parameters`. */
  readonly variables?: Arguments;
  /** Some selection, at any depth of this field's own, is `@updatable`. */
  readonly updatable?: true;
  readonly selections: ReaderAst;
  readonly resolver: (param: never, props: never) => unknown;
}

// Normalizing

interface NormalizationField extends ServerField {
  /** The key in the response, when it is not `name`. */
  readonly alias?: string;
  /** Not in the text. Only data that the app gives, such as an optimistic response, may hold it. */
  readonly clientOnly?: true;
}

export interface NormalizationScalar extends NormalizationField {
  readonly kind: 'Scalar';
}

export interface NormalizationLinked extends NormalizationField, LinkTarget {
  readonly kind: 'Linked';
  readonly list?: true;
  /** It links to one record, and becomes null when that is deleted. */
  readonly nullable?: true;
  readonly selections: NormalizationAst;
}

export interface NormalizationRefinement {
  readonly kind: 'Refinement';
  readonly types: readonly string[];
  readonly selections: NormalizationAst;
}

/** Selections that count if all the conditions of any one entry hold. */
export interface NormalizationConditional {
  readonly kind: 'Conditional';
  readonly anyOf: readonly (readonly Condition[])[];
  readonly selections: NormalizationAst;
}

/**
 * Key fields are always selected, and so is `__typename` on abstract types. A bare string is a
 * scalar field with no arguments.
 */
export type NormalizationNode =
  | string
  | NormalizationScalar
  | NormalizationLinked
  | NormalizationRefinement
  | NormalizationConditional;

export type NormalizationAst = readonly NormalizationNode[];

export type OperationKind = 'Query' | 'Mutation' | 'Subscription';

export interface Operation {
  readonly kind: OperationKind;
  readonly name: string;
  /** The root type, which the response's top level is normalized into. */
  readonly type: string;
  /** Empty when the document is persisted. */
  readonly text: string;
  readonly persistedId?: string;
  /** The `include_extra_info` option of persisted documents. */
  readonly extraInfo?: true;
  /** The variables that its selections use, each with its default, or else itself. */
  readonly variables?: Arguments;
  /** Those of `variables` that only client-only fields use. The others are sent, if they are set. */
  readonly unsent?: readonly string[];
  /** For an operation that fetches one record through `node(id:)`, the variable that takes its id. */
  readonly idVariable?: string;
  /** For an exposed field, the variable that takes each argument of the root field. */
  readonly argumentVariables?: Readonly<Record<string, string>>;
  readonly normalization: NormalizationAst | LazyArtifact<NormalizationAst>;
  /**
   * An operation for each `__refetch` and exposed field that is reachable from this one. Each selects
   * all that this operation selects on that type, and takes this operation's variables too. Readers
   * of a refetched record keep looking here, so these have no `refetches` of their own.
   */
  readonly refetches?: Readonly<Record<string, Operation>>;
}

// What literals and loadable selections turn into

export interface LoadableArtifact {
  readonly reader: Artifact<ReaderArtifact>;
  readonly operation: Operation | null;
}

export interface EntrypointArtifact {
  readonly kind: 'Entrypoint';
  readonly reader: Artifact<ReaderArtifact> | LazyArtifact<ReaderArtifact>;
  readonly operation: Operation;
}

export interface ReferenceArtifact {
  readonly kind: 'Reference';
  readonly reader: Artifact<ReaderArtifact>;
  /** The arguments that the literal hard-codes. */
  readonly args?: Arguments;
  /**
   * `fullReader`, imported from the migration entry, for a `@component` field that is updatable or
   * has, at any depth, a node other than Scalar, Linked, Typename and Refinement. An app whose leaves
   * have none then doesn't ship that part of the reader.
   */
  readonly read?: (reading: never) => unknown;
}

// What generated types are made of. The `__types` keys exist for TypeScript alone.

/** The first argument of a resolver. */
export interface ResolverParam {
  readonly data: object;
  readonly parameters: object;
  readonly startUpdate?: unknown;
}

export interface IsographEntrypoint<
  Param extends ResolverParam = ResolverParam,
  Value = unknown,
  Normalization = unknown,
  RawResponse = unknown,
> {
  (): EntrypointArtifact;
  readonly __types?: {
    readonly param: Param;
    readonly value: Value;
    /** `LazyArtifact<NormalizationAst>` under `@lazyLoad(normalization: true)`. */
    readonly normalization: Normalization;
    readonly rawResponse: RawResponse;
  };
}

/** `Parameters` are those that the literal does not hard-code; `Value` is what the field reads as. */
export interface FieldReference<Parameters extends object = object, Value = unknown> {
  (): ReferenceArtifact;
  readonly __types?: { readonly parameters: Parameters; readonly value: Value };
}
