import type { Diagnostic, SourceText } from '../diagnostics/diagnostic.js';
import type {
  ArgumentNode,
  EntrypointLiteral,
  NameNode,
  ReferenceLiteral,
  TypeNode,
  VariableNode,
} from '../literals/ast.js';
import type { ExposedField, SchemaField, SchemaType } from '../schema/types.js';
import type { Condition } from './conditions.js';
import type { ListShape } from './lists.js';

/** A `field` or a `pointer`, or the field that is made up for a `@loadable` server field. */
export interface ClientField {
  readonly parent: SchemaType;
  readonly name: string;
  /** `Type.name`. */
  readonly title: string;
  readonly description: string | undefined;
  readonly variables: readonly VariableNode[];
  readonly component: boolean;
  /** What a pointer points to. */
  readonly target: TypeNode | undefined;
  /** Undefined for a made-up field, which returns its one selection. */
  readonly resolver: { readonly file: string; readonly exportName: string } | undefined;
  /** Relative to the artifact directory. */
  folder: string;
  /** Replaced in place when its file is edited, so that the fields that select it stay valid. */
  body: Body;
}

export interface Body {
  readonly source: SourceText;
  /** Where the field is named. */
  readonly name: NameNode;
  readonly selections: readonly Selection[];
  readonly dependencies: readonly Dependency[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A client field that a body selects, at any depth. */
export interface Dependency {
  readonly field: ClientField;
  readonly at: NameNode;
  /** Whether its data is part of the same query. Only such selections can form a cycle. */
  readonly merged: boolean;
  readonly loadable: Laziness | undefined;
}

export interface Laziness {
  readonly artifact: boolean;
  readonly data: boolean;
}

interface SelectionBase {
  /** The key in `data`. */
  readonly key: string;
  readonly name: NameNode;
  readonly args: readonly ArgumentNode[];
  /** It counts only if all of these hold. */
  readonly conditions?: readonly Condition[];
}

export interface ScalarSelection extends SelectionBase {
  readonly kind: 'Scalar';
  readonly field: SchemaField;
  readonly updatable: boolean;
}

export interface LinkedSelection extends SelectionBase {
  readonly kind: 'Linked';
  readonly field: SchemaField;
  readonly type: SchemaType;
  readonly updatable: boolean;
  readonly selections: readonly Selection[];
}

export interface IdentitySelection extends SelectionBase {
  readonly kind: 'Typename' | 'Link';
  readonly parent: SchemaType;
}

export interface RefinementSelection extends SelectionBase {
  readonly kind: 'Refinement';
  readonly parent: SchemaType;
  readonly type: SchemaType;
  readonly selections: readonly Selection[];
}

export interface ClientSelection extends SelectionBase {
  readonly kind: 'ClientField';
  readonly field: ClientField;
}

export interface LoadableSelection extends SelectionBase {
  readonly kind: 'Loadable';
  readonly field: ClientField;
  readonly lazy: Laziness;
}

export interface PointerSelection extends SelectionBase {
  readonly kind: 'Pointer';
  readonly field: ClientField;
  readonly type: SchemaType;
  readonly selections: readonly Selection[];
}

export interface ImperativeSelection extends SelectionBase {
  readonly kind: 'Imperative';
  /** The type that is fetched again. */
  readonly type: SchemaType;
  /** Undefined for `__refetch`. */
  readonly exposed: ExposedField | undefined;
}

export interface ListSelection extends SelectionBase, ListShape {
  readonly kind: 'List';
  readonly field: SchemaField;
}

export type Selection =
  | ListSelection
  | ScalarSelection
  | LinkedSelection
  | IdentitySelection
  | RefinementSelection
  | ClientSelection
  | LoadableSelection
  | PointerSelection
  | ImperativeSelection;

export interface Entrypoint {
  readonly field: ClientField;
  readonly source: SourceText;
  readonly literal: EntrypointLiteral;
  readonly lazyReader: boolean;
  readonly lazyNormalization: boolean;
  /** Each string by which `iso` is asked for it. */
  readonly spellings: Set<string>;
}

export interface Reference {
  readonly field: ClientField;
  readonly literal: ReferenceLiteral;
  /** Of its artifact. */
  readonly path: string;
  readonly spellings: Set<string>;
}

/** The client fields that literals may name. */
export interface FieldTable {
  /** By `Type.name`. */
  readonly fields: ReadonlyMap<string, ClientField>;
  /** Fields whose declaration has an error. Naming one is not a further error. */
  readonly broken: ReadonlySet<string>;
}
