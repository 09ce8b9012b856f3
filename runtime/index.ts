export type {
  Artifact,
  EntrypointArtifact,
  FieldReference,
  IsographEntrypoint,
  LazyArtifact,
  LoadableArtifact,
  NormalizationAst,
  Operation,
  ReaderArtifact,
  ReaderAst,
  ReferenceArtifact,
  ResolverParam,
} from './core/artifacts.js';
export { CacheItem, createTemporarilyRetainedCacheItem } from './core/lifetimes/CacheItem.js';
export type {
  IsographEnvironment,
  IsographNetworkFunction,
  MissingFieldHandler,
  NetworkRequestInfo,
} from './core/environment.js';
export { deleteRecord } from './core/lists/deleteRecord.js';
export { editStore } from './core/lists/edits.js';
export { addItem, moveItem, removeItem } from './core/lists/items.js';
export type { ListPosition, ListReference, StoreEdit, StoreEdits } from './core/lists/types.js';
export { ROOT_ID } from './core/store/keys.js';
export { loadEntrypoint, writeData } from './core/requests/loadEntrypoint.js';
export { logMessage, registerLogger, type LogFunction, type LogMessage } from './core/logging.js';
export { ParentCache } from './core/lifetimes/ParentCache.js';
export {
  getPromiseState,
  NOT_SET,
  readPromise,
  wrapPromise,
  wrapResolvedValue,
  type PromiseState,
  type PromiseWrapper,
} from './core/requests/promiseWrapper.js';
export { refetchQueries } from './core/requests/refetchQueries.js';
export { resetStore } from './core/requests/resetStore.js';
export { ifOlderThan } from './core/requests/ifOlderThan.js';
export { ResponseError } from './core/errors/responseErrors.js';
export {
  garbageCollectEnvironment,
  retainQuery,
  unretainQuery,
  type RetainedQuery,
} from './core/lifetimes/retention.js';
export type { FragmentReference } from './core/reader/source.js';
export {
  createIsographStore,
  serializeStore,
  type DataTypeValue,
  type DataTypeValueLinked,
  type DataTypeValueScalar,
  type IsographStore,
  type StoreRecord,
} from './core/store/store.js';
export { check } from './core/store/traverse.js';
export type * from './core/types.js';
export * from './lowLevel.js';
export { createIsographEnvironment } from './react/createIsographEnvironment.js';
export { IsographEnvironmentProvider, useIsographEnvironment } from './react/environmentContext.js';
export {
  FragmentReader,
  FragmentRenderer,
  type ClientComponent,
  type FieldComponent,
} from './react/FragmentReader.js';
export { KeepState } from './react/KeepState.js';
export { LoadableFieldReader, LoadableFieldRenderer } from './react/LoadableFieldReader.js';
export { useClientSideDefer } from './react/useClientSideDefer.js';
export type { Connection, PageInfo } from './react/connections.js';
export {
  useBackwardPagination,
  type BackwardConnection,
  type BackwardPageInfo,
} from './react/useBackwardPagination.js';
export { useConnectionSpecPagination } from './react/useConnectionSpecPagination.js';
export {
  useCachedResponsivePrecommitValue,
  useDisposableState,
  useLazyDisposableState,
} from './react/useDisposableState.js';
export { RenderAfterCommit__DO_NOT_USE, useHasCommittedRef } from './react/useHasCommittedRef.js';
export { useImperativeExposedMutationField } from './react/useImperativeExposedMutationField.js';
export { useImperativeLoadableField } from './react/useImperativeLoadableField.js';
export { useImperativeReference } from './react/useImperativeReference.js';
export { useLazyReference } from './react/useLazyReference.js';
export { useEntrypoint, type EntrypointState } from './react/useEntrypoint.js';
export { useResult } from './react/useResult.js';
export { useSkipLimitPagination } from './react/useSkipLimitPagination.js';
export {
  UNASSIGNED_STATE,
  useUpdatableDisposableState,
  type UnassignedState,
} from './react/useUpdatableDisposableState.js';
