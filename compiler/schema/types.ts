import type { Diagnostic, SourceText } from '../diagnostics/diagnostic.js';
import type { DirectiveNode, NameNode, Span, TypeNode, ValueNode } from '../literals/ast.js';
import type { OperationKind } from '../../runtime/core/artifacts.js';

export type TypeKind = 'type' | 'interface' | 'union' | 'enum' | 'scalar' | 'input';

/** A field, an argument, or a key of an input object. */
export interface SchemaField {
  readonly source: SourceText;
  readonly name: NameNode;
  readonly description: Span | undefined;
  readonly args: readonly SchemaField[];
  readonly type: TypeNode;
  readonly defaultValue: ValueNode | undefined;
  readonly directives: readonly DirectiveNode[];
  /** Set on a field that the server lacks. `initial` is what it reads as until it is written. */
  clientOnly?: { readonly initial: ValueNode | undefined };
}

/** One definition or extension of a type, as it is written. */
export interface TypeDefinition {
  readonly source: SourceText;
  readonly kind: TypeKind;
  readonly isExtension: boolean;
  readonly name: NameNode;
  readonly interfaces: readonly NameNode[];
  readonly directives: readonly DirectiveNode[];
  readonly fields: readonly SchemaField[];
  /** The types of a union, or the values of an enum. */
  readonly members: readonly NameNode[];
}

export interface RootsDefinition {
  readonly source: SourceText;
  readonly kind: 'schema';
  readonly isExtension: boolean;
  readonly name: NameNode;
  readonly roots: readonly (readonly [OperationKind, NameNode])[];
}

export type Definition = TypeDefinition | RootsDefinition;

/** A type with its extensions folded in. */
export interface SchemaType {
  readonly kind: TypeKind;
  readonly name: string;
  readonly definitions: TypeDefinition[];
  readonly fields: Map<string, SchemaField>;
  /** The interfaces that it implements, directly or not, and the unions that it is in. */
  readonly supertypes: Set<SchemaType>;
  /** The object types that a value may have, sorted by name: itself, for an object type. */
  readonly possibleTypes: SchemaType[];
  /** Sorted. */
  readonly enumValues: string[];
  /** The field that identifies a record. */
  keyField: string | undefined;
  root: OperationKind | undefined;
}

/** A root field that `@exposeField` makes selectable on the type where its path ends. */
export interface ExposedField {
  readonly name: string;
  readonly root: SchemaType;
  readonly rootField: SchemaField;
  /** The steps after the root field: a link, or a narrowing to a type. */
  readonly path: readonly (
    | { readonly kind: 'Link'; readonly field: SchemaField }
    | { readonly kind: 'Refinement'; readonly type: SchemaType }
  )[];
  readonly fieldMap: readonly (readonly [from: string, to: string])[];
}

/**
 * The schema as the passes see it. `graphql`'s own schema object takes longer to build, for a large
 * vendor's schema, than the rest of a compilation; `loadSchema` gives that one.
 */
export interface Schema {
  readonly sources: readonly SourceText[];
  readonly types: ReadonlyMap<string, SchemaType>;
  readonly roots: ReadonlyMap<OperationKind, SchemaType>;
  /** By `Type.field`. */
  readonly exposed: ReadonlyMap<string, ExposedField>;
  readonly diagnostics: readonly Diagnostic[];
  /** The words of the definitions that have a syntax error. */
  readonly unread: ReadonlySet<string>;
  /** Whether there is enough of it, despite any errors, to check literals against. */
  readonly usable: boolean;
}
