import type { Entry } from '../../binding/mapping-module.js';
import type { ValuePlan } from '../../binding/types.js';
import type { Form, Supplier } from '../../components/types.js';
import type { Omitted } from '../../forms/retyping/retype.js';
import type { RootVariable } from '../../forms/roots/types.js';
import type { ClientOnlyField } from '../../project/client-only-file.js';
import type { RestQueryDesign, Site } from '../../swaps/types.js';
import type { Span } from '../../syntax/spans.js';

/**
 * The half of the plan that `rewrite/` works from. Like the half that is printed it is plain data:
 * each place in the source is a span, and a component is the span of its function or class.
 */
export interface Rewrites {
  /** The components that nothing holds back, each after its children. */
  readonly leaves: readonly LeafRewrite[];
  readonly roots: readonly RootRewrite[];
  readonly queries: readonly QueryRewrite[];
  /** What `finish` may take. */
  readonly unfinished: readonly UnfinishedQuery[];
}

/** A query that is to stand in for a REST read. */
export interface QueryRewrite {
  readonly id: string;
  readonly root: string;
  readonly query: RestQueryDesign;
  readonly except: readonly string[];
  readonly site: {
    readonly kind: Site['kind'];
    readonly client: Span;
    readonly wrapper: Span | null;
  };
  /** A run that is given any of these files takes it. */
  readonly files: readonly string[];
}

/** A `restQuery` that still asks for its strategy. */
export interface UnfinishedQuery extends Pick<QueryRewrite, 'id' | 'files'> {
  readonly file: string;
  /** Among those of its file. */
  readonly place: number;
}

export interface LeafRewrite {
  readonly id: string;
  readonly component: Span;
  readonly form: Form;
  /** Those of its children that have yet to migrate. */
  readonly awaits: readonly Span[];
  readonly records: readonly RecordRewrite[];
  readonly feeds: readonly FeedRewrite[];
  readonly handBacks: readonly HandBackRewrite[];
  readonly retypings: readonly TypeRewrite[];
  readonly mapping: readonly MappingRewrite[];
  /** The fields that it selects and the schema has yet to get. */
  readonly clientOnly: readonly ClientOnlyField[];
}

/** A client field that stands for one of a component's records. */
export interface RecordField {
  readonly prop: string;
  readonly supplier: Supplier;
  readonly type: string;
  readonly fieldName: string;
}

export interface RecordRewrite extends RecordField {
  readonly list: boolean;
  /** For a local, its name where it is declared. */
  readonly at: Span;
  /** Its type, among the declared types of the props. */
  readonly typeNode: Span | null;
  readonly selection: SelectionRewrite;
  /** The open points that its literal remembers. */
  readonly marks: readonly string[];
}

export interface SelectionRewrite {
  readonly reads: readonly ReadRewrite[];
  /** The client fields of the children that get this record. */
  readonly childFields: readonly string[];
  readonly variants: readonly VariantRewrite[];
}

/** An `as…` selection, whose keys the code reads on the record itself. */
export interface VariantRewrite {
  readonly type: string;
  /** REST's key for the type, and this type's value of it. */
  readonly key: string;
  readonly spelling: string;
  /** Null if nothing is read of this type. */
  readonly selection: SelectionRewrite | null;
}

/** The fields that lead from a record to a value. */
export interface FieldPath {
  readonly steps: readonly FieldStep[];
  /** Set when the last is a connection that the code takes for an array. */
  readonly connection: 'nodes' | 'edges' | null;
}

export interface FieldStep {
  readonly name: string;
  /** Without the parentheses. */
  readonly args: string;
  readonly nullable: boolean;
}

export interface ReadRewrite extends FieldPath {
  /** Its path in the REST object. */
  readonly keys: readonly string[];
  /** Its key in `data`. */
  readonly dataKey: string;
  readonly shape: 'scalar' | 'record' | 'list' | 'connection';
  /** Where the code first reads it, which orders the literal. */
  readonly position: number;
  readonly selection: SelectionRewrite | null;
  readonly value: ValuePlan;
  /** Null when the code can take the value as GraphQL gives it. */
  readonly conversion: Conversion | null;
  /** The reads that the inline form changes where they stand. */
  readonly places: readonly { readonly at: Span; readonly converts: boolean }[];
}

export interface Conversion {
  /** The name of the schema type of the value, or of its items. */
  readonly typeName: string;
  readonly isList: boolean;
  /** The schema lets a list's items be null, and the code's types don't. */
  readonly assumesItems: boolean;
  readonly typeFix:
    | { readonly kind: 'non-null' | 'optional' }
    /** `through` is a type that both sides overlap with, where they don't with each other. */
    | { readonly kind: 'assert'; readonly type: string; readonly through: string | null }
    | null;
}

/** A record that a migrating component hands straight to a child. */
export interface FeedRewrite {
  readonly element: Span;
  readonly attribute: Span;
  readonly child: Span;
  readonly prop: string;
  readonly list: boolean;
  /** For a child in the data form: its client field can be read with no test for null. */
  readonly isPresent: boolean;
  /** For a `@component` field: reading the record for the tag might throw where the child did not. */
  readonly mayThrowEarly: boolean;
  readonly keepsState: boolean;
}

/** An expression whose receiver gets the legacy object. */
export interface HandBackRewrite {
  readonly at: Span;
  /** The legacy object's type, where TypeScript has to be told. */
  readonly type: string | null;
}

export type TypeRewrite = { readonly at: Span } & (
  | { readonly kind: 'drop' }
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly typeParameter: { readonly fn: Span; readonly text: string } | null;
    }
  /** It becomes the type of some selected data, or of any of several. */
  | {
      readonly kind: 'data';
      readonly parts: readonly DataPart[];
      readonly others: readonly ('null' | 'undefined')[];
      readonly isList: boolean;
    }
  /** Other code shares it, so keys are taken out of it and put back with their new types. */
  | { readonly kind: 'omit'; readonly members: readonly (DataPart & Omitted)[] }
);

/** A record's data, or a record inside it. */
export interface DataPart {
  readonly prop: string;
  readonly path: readonly {
    readonly keys: readonly string[];
    readonly nullable: boolean;
    readonly list: boolean;
  }[];
}

export interface MappingRewrite {
  readonly type: string;
  readonly field: string;
  readonly entry: Entry;
}

export interface RootRewrite {
  readonly component: Span;
  readonly fieldName: string;
  readonly records: readonly RootRecordRewrite[];
  readonly variables: readonly RootVariable[];
  /** For records in locals, the statement after which the hooks go. */
  readonly anchor: Span | null;
  /** For records in props, the component's statements that the root repeats. */
  readonly addressReads: readonly Span[];
  /** The statements that go behind the strategy. */
  readonly gated: readonly Span[];
  readonly mapping: readonly MappingRewrite[];
}

export interface RootRecordRewrite extends FieldPath {
  readonly prop: string;
  readonly supplier: Supplier;
  readonly at: Span;
  readonly list: boolean;
  /** Whether the component asks if it is there. */
  readonly tested: boolean;
  /** For each step, the key from which the mapping reads it. */
  readonly legacyKeys: readonly string[];
}
