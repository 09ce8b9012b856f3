/** What crosses between `verify` and the process that runs the app's code. All of it is cloneable. */

/** One version of the app as CommonJS modules, by path. */
export type Program = ReadonlyMap<string, ProgramModule>;

export interface ProgramModule {
  readonly code: string;
  /** Where packages are looked up from: the module's place in the working tree. */
  readonly home: string;
  /** Specifiers that aren't here are packages. */
  readonly imports: ReadonlyMap<string, Import>;
}

export type Import =
  | { readonly kind: 'module'; readonly path: string }
  | { readonly kind: 'stand-in' | 'styles' | 'asset' };

export interface App {
  readonly program: Program;
  /** Our browser entries as one CommonJS module, which then runs on the app's own React. */
  readonly library: string;
  /** A path in the app, from which React is found. */
  readonly home: string;
  readonly setup: string | null;
  /** Null when the app has no client fields. */
  readonly isograph: IsographApp | null;
}

export interface IsographApp {
  /** The module that exports `fields`: a reference and an entrypoint for each `Type.field`. */
  readonly queries: string;
  /** The module that exports `migrationContext`. */
  readonly mapping: string | null;
  /** The schema that the entrypoints were compiled against, as SDL. */
  readonly schema: string;
}

/** How to render a component from legacy props. */
export type Subject = {
  readonly name: string;
  readonly module: string;
  readonly exportName: string;
} & (
  | { readonly kind: 'legacy' }
  | { readonly kind: 'field'; readonly prop: string; readonly field: string }
  | { readonly kind: 'view'; readonly fields: Readonly<Record<string, string>> }
);

/** A record as the server holds it: values by `fieldKey`, and its `__typename`. */
export type ServerRecord = Record<string, unknown>;

/** A list that the server hands out as a connection. */
export interface ServerConnection extends ServerRecord {
  readonly __items: readonly unknown[];
  /** Whether to ignore `first` and `last`. */
  readonly __whole?: boolean;
}

export type PropValue =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'function' }
  | { readonly kind: 'object'; readonly keys: Readonly<Record<string, PropValue>> };

export interface Case {
  readonly name: string;
  /** REST data by prop: what the component mounts with, then what it is handed later. */
  readonly records: readonly Readonly<Record<string, unknown>>[];
  readonly props: Readonly<Record<string, PropValue>>;
  /** Whether a record prop is null or an empty list at first. */
  readonly isBare: boolean;
  /** Whether it holds what no GraphQL server would send, so that only 'Legacy' can be compared. */
  readonly isRestOnly: boolean;
  /** Whether other records get a new instance, as they do where every caller keys it by its record. */
  readonly remounts: boolean;
  /** What to press on each element that listens to the keyboard. */
  readonly pressedKeys: readonly string[];
  /** Whether the records win over those that `mapStateToProps` gives. */
  readonly lends: boolean;
  /** Each REST record of the case, with the server's version of it and the shape it has. */
  readonly known: ReadonlyMap<object, { readonly server: ServerRecord; readonly shape: number }>;
}

/** The global function that a marked branch calls. */
export const RAN = '__verifyRan';

export type Strategy = 'Legacy' | 'Isograph';

export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** What could be seen after one action. */
export interface Step {
  readonly action: string;
  readonly html: string;
  /** The React keys in the page. They decide which row keeps which state. */
  readonly keys: readonly string[];
  readonly calls: readonly Call[];
  /** What a render threw. It ends the trace. */
  readonly error: string | null;
}

export interface Trace {
  readonly steps: readonly Step[];
  /** Whether any client field was given legacy data. */
  readonly fedField: boolean;
  /** Snapshots of the records that client fields got from the app or the setup module, not the case. */
  readonly ownRecords: readonly unknown[];
  /** Whether the app sent a query of its own, as a finished root does. */
  readonly sentQuery: boolean;
  /** Whether any record came through a query and the store. */
  readonly usedStore: boolean;
}

export interface Rendering {
  /** One per case. */
  readonly traces: readonly Trace[];
  /** The keys that the app asked its records for, by shape. */
  readonly askedKeys: ReadonlyMap<number, ReadonlySet<string>>;
  /** The numbers of the marked branches that ran. */
  readonly ran: ReadonlySet<number>;
}

export interface Request {
  /** Given with a process's first request. */
  readonly app?: App;
  readonly strategy: Strategy;
  readonly subject: Subject;
  readonly cases: readonly Case[];
  /** Whether to run the app's modules again first, which resets what they hold. */
  readonly isAfresh: boolean;
}

export type Outcome = ({ readonly kind: 'rendered' } & Rendering) | Failure;

export interface Failure {
  /** `threw` is the app's own failure to load; `stopped` is a process that hung or ended. */
  readonly kind: 'threw' | 'no-package' | 'bad-package' | 'no-mapping' | 'old-react' | 'stopped';
  readonly cause: string;
}
