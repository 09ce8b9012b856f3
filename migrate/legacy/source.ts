import { resolveArguments } from '../../runtime/core/arguments.js';
import type {
  LinkTarget,
  ReaderLinked,
  ReaderScalar,
  ServerField,
} from '../../runtime/core/artifacts.js';
import { pathId, recordKey, storageKey } from '../../runtime/core/keys.js';
import { artifactValue } from '../../runtime/core/loadArtifact.js';
import type { FragmentReference, Links, RecordSource } from '../../runtime/core/source.js';
import type { Variables } from '../../runtime/core/types.js';
import { isList } from '../../runtime/core/values.js';
import type { FieldRequest, MigrationContext } from '../context.js';
import { unserved } from '../unserved.js';
import { warnAbsent } from './absent.js';
import { createAwaited } from './awaited.js';
import { followChanges } from './changes.js';
import { LegacyRecord } from './LegacyRecord.js';

/** Its `Fields` are the type that the selections being read are written on. */
export interface LegacySource extends RecordSource<LegacyRecord, string> {
  /** The record for a value, or the value itself where it stands for none. */
  wrap(value: unknown, target: LinkTarget, path: () => string): unknown;
  /** Makes every reader read again, and forgets what promises have given. */
  refresh(): void;
}

export interface RootReference extends FragmentReference {
  readonly mayChangeSource?: true;
}

/** What `withWriteHandlers` adds. It brings its own code, which a leaf that only reads never loads. */
export interface WritableContext extends MigrationContext {
  readonly writes?: Pick<RecordSource, 'run' | 'update'>;
}

const sources = new WeakMap<MigrationContext, LegacySource>();

export function sourceOf(context: MigrationContext): LegacySource {
  let source = sources.get(context);
  if (!source) sources.set(context, (source = createSource(context)));
  return source;
}

function createSource(context: MigrationContext): LegacySource {
  const asSent = context.absent === 'undefined';
  const { writes } = context as WritableContext;
  const changes = followChanges(context);
  const awaited = createAwaited(changes);

  function wrap(value: unknown, target: LinkTarget, path: () => string): unknown {
    // The query root is always there: a context may serve it from state alone.
    if (target.root) return new LegacyRecord(context, value, target, path);
    if (value != null && context.readRecord) value = context.readRecord(value, target.type);
    if (value == null || (asSent && typeof value !== 'object')) return value;
    return new LegacyRecord(context, value, target, path);
  }

  function links(value: unknown, target: LinkTarget, path: () => string): unknown {
    if (isList(value)) return value.map((item, i) => links(item, target, () => `${path()}.${i}`));
    const link = wrap(value, target, path);
    return asSent ? link : (link ?? null);
  }

  function absent(record: LegacyRecord, field: ReaderScalar | ReaderLinked, type: string): unknown {
    if (process.env.NODE_ENV !== 'production') warnAbsent(record, field, type);
    record.lacks = true;
    // No value is right for a non-null field, so it gets the one that the legacy code got.
    return asSent || field.nonNull ? undefined : null;
  }

  return {
    wrap,
    refresh: awaited.forget,
    rethrow: awaited.rethrow,
    version: changes.version,
    // A promise that is asked for again settles between renders, so its readers have to listen too.
    get subscribe() {
      return context.subscribe || awaited.used ? awaited.subscribe : undefined;
    },
    open(record, { reference }, type) {
      // The first read from the store asks for these keys, when the context must not be called.
      if ((reference as RootReference).mayChangeSource) recordKey(record);
      return type;
    },
    readScalar(record, field, variables, type) {
      const value = context.readScalarField(record.record, request(type, field, variables));
      return value === undefined ? absent(record, field, type) : value;
    },
    readLinked(record, field, variables, type, scope) {
      const path = (): string => pathId(record, storageKey(field, variables));
      const ask = (): unknown =>
        context.readLinkedField(record.record, request(type, field, variables));
      const value = awaited.read(record, field.name, path, ask, scope);
      if (value === undefined) return absent(record, field, type) as undefined;
      // A hand-written context flattens a link by answering with the record itself.
      const isFlat = value === record.record && field.type !== record.target.type;
      const target = isFlat ? { type: field.type, abstract: field.abstract } : field;
      return links(value, target, path) as Links<LegacyRecord>;
    },
    readTypename(record, field) {
      const type = record.concreteType();
      if (type) return type;
      throw unserved(record.target.type, field.name, '__typename');
    },
    run(at, field, ...rest) {
      if (!writes) throw unserved(at.root.__typename, field.name, 'mutations');
      writes.run(at, field, ...rest);
    },
    update(at, updater) {
      const { startUpdate } = at.root as LegacyRecord;
      if (startUpdate) startUpdate(updater as never);
      else if (writes) writes.update(at, updater);
      else throw unserved(at.root.__typename, artifactValue(at.reader).name, 'updates');
    },
  };
}

function request(parentType: string, field: ServerField, variables: Variables): FieldRequest {
  const args = field.args ? resolveArguments(field.args, variables) : {};
  return { parentType, fieldName: field.name, args };
}
