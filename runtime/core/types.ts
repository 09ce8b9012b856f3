/** The types that apps and generated code name. */
import type { IsographEntrypoint, ResolverParam } from './artifacts.js';
import type { IsographEnvironment } from './environment.js';
import type { RetainedQuery } from './lifetimes/retention.js';
import type { StoreEdits } from './lists/types.js';
import type { FragmentReference } from './reader/source.js';

export type Variables = Readonly<Record<string, unknown>>;

export interface StoreLink {
  readonly __link: string;
  readonly __typename: string;
}

/** What `__link` reads as. */
export interface Link<Type extends string = string> extends StoreLink {
  readonly __typename: Type;
}

export type CleanupFn = () => void;
export type ItemCleanupPair<T> = [item: T, dispose: CleanupFn];
export type Factory<T> = () => ItemCleanupPair<T>;

export type ShouldFetch = 'Yes' | 'No' | 'IfNecessary';

/** `'IfNecessary'`, with a say in whether stored data will do. `ifOlderThan` makes one. */
export type FetchPolicy = (environment: IsographEnvironment, query: RetainedQuery) => boolean;

export interface FetchOptions<Value = unknown, RawResponse = unknown> {
  /** By default `'IfNecessary'`. A mutation or a subscription is always necessary. */
  readonly shouldFetch?: ShouldFetch | FetchPolicy;
  /** Called after a response with no errors; for a subscription, after each. */
  onComplete?(value: Value): void;
  onError?(error: unknown): void;
  /** Shown until the request settles. */
  readonly optimisticNetworkResponse?: RawResponse;
  /**
   * What else changes in the store, such as the lists that hold a new record. It is asked for the
   * optimistic response, and again for each response with no errors.
   */
  edit?(value: Value): StoreEdits;
}

/** For an entrypoint whose normalization is split off, so that the store can't be checked at once. */
export interface RequiredFetchOptions<Value = unknown> extends FetchOptions<Value, never> {
  readonly shouldFetch: 'Yes' | 'No';
}

export interface NetworkRequestReaderOptions {
  /** Suspend until the request settles, even if the store has the data. By default false. */
  readonly suspendIfInFlight?: boolean;
  /** Throw a failed request, or the error at a field that is read. By default true. */
  readonly throwOnNetworkError?: boolean;
}

/** What a `@loadable` selection or a pointer reads as. `Args` leaves out what the literal gives. */
export type LoadableField<Param extends ResolverParam, Value, Args = Param['parameters']> = (
  args: Args | void,
  options?: FetchOptions<Value, never>,
) => [stableId: string, load: Factory<FragmentReference<Param, Value>>];

/** What `__refetch` and an exposed field read as. */
export type ImperativeField<Args = Variables> = (
  args?: Args,
  options?: FetchOptions<null, never>,
) => [stableId: string, send: () => void];

export type StartUpdate<UpdatableData> = (
  updater: (argument: UpdatableData & { readonly updatableData: UpdatableData }) => void,
) => void;

export type ExtractData<Param> = Param extends { readonly data: infer Data } ? Data : never;

export type ExtractParameters<Param> = Param extends { readonly parameters: infer Parameters }
  ? Parameters
  : Variables;

export type ExtractReadFromStore<Entrypoint> =
  Entrypoint extends IsographEntrypoint<infer Param> ? Param : never;

export type ExtractResolverResult<Entrypoint> =
  Entrypoint extends IsographEntrypoint<ResolverParam, infer Value> ? Value : never;

export type ExtractClientFieldValue<Entrypoint> = ExtractResolverResult<Entrypoint>;

export type ExtractProps<Component> = Component extends (props: infer Props) => unknown
  ? Props
  : never;

export type FragmentReferenceOfEntrypoint<Entrypoint> =
  Entrypoint extends IsographEntrypoint<infer Param, infer Value>
    ? FragmentReference<Param, Value>
    : never;
