export type { FieldRequest, MigrationContext } from './context.js';
export { legacyRecordOf } from './live/legacyRecordOf.js';
export { mapLive } from './live/mapLive.js';
export { isLive, legacyValueOf } from './live/origins.js';
export { withLiveRecords } from './live/withLiveRecords.js';
export { createMigrationContext } from './mapping/createMigrationContext.js';
export type { FieldMapping, LegacyStore, Mapping } from './mapping/types.js';
export {
  IsographMigrationRenderer,
  type IsographMigrationRendererProps,
} from './react/IsographMigrationRenderer.js';
export { useMigrationField, type MigrationFieldValue } from './react/useMigrationField.js';
export { withLegacyData, type WithLegacyData } from './react/withLegacyData.js';
export type { MigrationRootMessage, MigrationShadowMessage } from './root/messages.js';
export type { LegacyStatus, MigrationOptions, MigrationReference, Strategy } from './root/types.js';
export { useLazyMigrationReference } from './root/useLazyMigrationReference.js';
export type { Mismatch } from './shadow/compare.js';
export { withWriteHandlers, type WriteHandlers } from './writes/withWriteHandlers.js';
/** Not for apps. Generated references import it, so that only an app that needs it ships it. */
export { readFieldParam as fullReader } from '../runtime/react/fieldComponent.js';
