import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import type { WrapperRole } from '../libraries/types.js';
import type { Path, SourceFile } from '../syntax/source.js';
import type { ClientField } from './literals.js';

/** A top-level function or class that renders, with the wrappers that its callers see it through. */
export interface Component {
  readonly id: string;
  readonly name: string;
  readonly file: SourceFile;
  /** The function or class itself. */
  readonly core: Path;
  /** The core with all its wrappers. */
  readonly outer: Path;
  /** The name of `outer`; null when it is only a default export. */
  readonly binding: Binding | null;
  /** The names of the layers inside `outer`, innermost first. */
  readonly innerBindings: readonly Binding[];
  /** Innermost first. */
  readonly wrappers: readonly Wrapper[];
  /** Assignments such as `Card.propTypes = …`, on any layer. */
  readonly statics: readonly Path<t.AssignmentExpression>[];
  /** Other code uses the core without its wrappers, so it must go on taking legacy data. */
  readonly shared: boolean;
  readonly sites: Site[];
  /** Uses that are not JSX tags, whose props can't be seen. */
  readonly otherUses: Path[];
  migration: Migration | null;
}

export interface Wrapper {
  readonly kind: WrapperRole['kind'] | 'unknown';
  /** `connect(mapState)(Card)`, or a decorator's expression. */
  readonly call: Path;
  /** The argument that is wrapped; null for a decorator. */
  readonly inner: Path | null;
  /** The other arguments, those of curried calls included. */
  readonly options: readonly Path[];
  /** The options that are calls, and so may be wrappers themselves, as in `compose(connect(…))`. */
  readonly composed: readonly Wrapper[];
}

/** An element that renders a component: its own tag, or `IsographMigrationRenderer`. */
export interface Site {
  readonly kind: 'tag' | 'renderer';
  readonly element: Path<t.JSXElement>;
}

/** How a migrated component is written. docs/codemods.md shows each. */
export type Form = 'inline' | 'wrap' | 'data';

export interface Migration {
  readonly form: Form;
  readonly records: readonly MigratedRecord[];
}

export interface MigratedRecord {
  readonly prop: string;
  readonly field: ClientField;
  /** How legacy data reaches it: from callers, from a wrapper, or from a hook in its body. */
  readonly source: Supplier;
}

export type Supplier = 'caller' | 'wrapper' | 'local';
