/** What the reader reads from. The store is one record source; anything else may be another. */
import type {
  Artifact,
  ReaderArtifact,
  ReaderAst,
  ReaderIdentity,
  ReaderImperative,
  ReaderLinked,
  ReaderLoadable,
  ReaderPointer,
  ReaderRefinement,
  ReaderScalar,
  ResolverParam,
} from '../artifacts.js';
import type { PromiseWrapper } from '../requests/promiseWrapper.js';
import type {
  FetchOptions,
  ItemCleanupPair,
  NetworkRequestReaderOptions,
  StoreLink,
  Variables,
} from '../types.js';
import type { Reading } from './reading.js';
import type { Watcher } from './watch.js';

/** A record's concrete type and key, which are the same in every source. */
export interface RecordLink extends StoreLink {
  /** The object behind the link, in a source that may hold several versions or copies of a record. */
  readonly value?: unknown;
  /** False if its key is its path, so that it has another once it moves. Asked after `__link`. */
  readonly keyed?: boolean;
}

export type Links<Link = RecordLink> = Link | null | undefined | readonly Links<Link>[];

/** What a source sees of a read in progress. */
export interface ReadScope {
  readonly reference: FragmentReference;
  /** The source may list what the read depends on. It gets that back in `subscribe`. */
  readonly seen: object[];
  /** For the store to pass each link or list of links through, with its record and storage key. */
  filterLinks?: (record: StoreLink, key: string, links: Links) => Links;
}

/** A read suspends by throwing a promise and fails by throwing an error. `undefined` is a value. */
export interface RecordSource<Link extends RecordLink = RecordLink, Fields = unknown> {
  /** Called ahead of each selection set, which is written on `type`. Its fields get the result. */
  open?(record: Link, scope: ReadScope, type: string, selections?: ReaderAst): Fields;
  /** For a source that may not know the concrete type, and must then say so. */
  readTypename?(record: Link, field: ReaderIdentity | ReaderRefinement): string | undefined;
  readScalar(
    record: Link,
    field: ReaderScalar,
    variables: Variables,
    fields: Fields,
    scope: ReadScope,
  ): unknown;
  readLinked(
    record: Link,
    field: ReaderLinked,
    variables: Variables,
    fields: Fields,
    scope: ReadScope,
  ): Links<Link>;
  /** For a source that makes the argument of a resolver itself. Undefined leaves it to the reader. */
  buildParam?(
    scope: ReadScope,
    reader: ReaderArtifact,
    record: Links,
    variables: Variables,
    old: ResolverParam | undefined,
  ): ResolverParam | undefined;
  /** A reference is read again only once this has changed. A new reference is always read. */
  version?(): number;
  /** The snapshot that a server rendered from, for a source whose data may have changed since. */
  hydrate?(watcher: Watcher): Reading;
  /** Readers subscribe again when this is another function. */
  readonly subscribe?: (onChange: () => void, seen: readonly object[]) => () => void;
  /** Fetches what `target` reads. Without it, loadable fields and pointers are read in place. */
  load?(
    target: FragmentReference,
    field: ReaderLoadable | ReaderPointer,
    options?: FetchOptions,
  ): ItemCleanupPair<FragmentReference>;
  /** Runs `__refetch` or an exposed field on `at.root`. `at.variables` are the literal's arguments. */
  run(
    at: FragmentReference,
    field: ReaderImperative,
    args: Variables,
    options?: FetchOptions,
  ): void;
  /** Runs a `startUpdate` callback of the client field `at`. */
  update(at: FragmentReference, updater: (argument: never) => void): void;
  /** Told what a read threw during render. Returns what to throw in its place. */
  rethrow?(thrown: unknown, reference: FragmentReference): unknown;
  /** Lets separate readers agree on element types. Only for a source with one copy of each record. */
  share?(key: string, create: () => object): object;
}

/** A client field at a record: all that a hook needs to read it. */
export interface FragmentReference<Param extends ResolverParam = ResolverParam, Value = unknown> {
  readonly kind: 'FragmentReference';
  readonly source: RecordSource;
  /** Suspends while the field's code is loading. */
  readonly reader: Artifact<ReaderArtifact>;
  readonly root: RecordLink;
  readonly variables: Variables;
  readonly networkRequest: PromiseWrapper<void>;
  readonly options?: NetworkRequestReaderOptions;
  readonly __types?: { readonly param: Param; readonly value: Value };
}
