/** Offsets into the text that was parsed: for a literal found in a file, the whole file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface NameNode extends Span {
  readonly value: string;
}

export type Value =
  /** `standsFor` is set on a stand-in: see `operations/stand-ins.ts`. */
  | { readonly kind: 'Variable'; readonly name: string; readonly standsFor?: string }
  /** The digits as written, since an ID may be too long for a number. */
  | { readonly kind: 'Int' | 'Float'; readonly text: string }
  | { readonly kind: 'String' | 'Enum'; readonly value: string }
  | { readonly kind: 'Boolean'; readonly value: boolean }
  /** `unset` fills a variable that nothing was passed for. It is null only as an item of a list. */
  | { readonly kind: 'Null'; readonly unset?: true }
  | { readonly kind: 'List'; readonly items: readonly ValueNode[] }
  | { readonly kind: 'Object'; readonly fields: readonly ArgumentNode[] };

export type ValueNode = Value & Span;

export interface ArgumentNode {
  readonly name: NameNode;
  readonly value: ValueNode;
}

export type TypeNode = Span & { readonly nonNull: boolean } & (
    | { readonly kind: 'Named'; readonly name: string }
    | { readonly kind: 'List'; readonly item: TypeNode }
  );

export interface VariableNode {
  /** Its span includes the `$`; its value does not. */
  readonly name: NameNode;
  readonly type: TypeNode;
  readonly defaultValue: ValueNode | undefined;
}

export interface DirectiveNode {
  /** Its span includes the `@`; its value does not. */
  readonly name: NameNode;
  readonly args: readonly ArgumentNode[];
}

export interface SelectionNode extends Span {
  readonly alias: NameNode | undefined;
  readonly name: NameNode;
  readonly args: readonly ArgumentNode[];
  readonly directives: readonly DirectiveNode[];
  readonly selections: readonly SelectionNode[] | undefined;
}

interface LiteralBase {
  readonly parentType: NameNode;
  readonly name: NameNode;
  readonly directives: readonly DirectiveNode[];
}

interface DeclarationBase extends LiteralBase {
  readonly variables: readonly VariableNode[];
  readonly description: string | undefined;
  readonly selections: readonly SelectionNode[];
  /** The braces and what is between them. */
  readonly body: Span;
}

export interface FieldLiteral extends DeclarationBase {
  readonly kind: 'field';
}

export interface PointerLiteral extends DeclarationBase {
  readonly kind: 'pointer';
  readonly target: TypeNode;
}

export interface EntrypointLiteral extends LiteralBase {
  readonly kind: 'entrypoint';
}

export interface ReferenceLiteral extends LiteralBase {
  readonly kind: 'reference';
  readonly args: readonly ArgumentNode[];
}

export type Literal = FieldLiteral | PointerLiteral | EntrypointLiteral | ReferenceLiteral;
