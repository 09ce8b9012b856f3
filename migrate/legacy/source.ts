import {
  initialValue,
  resolveArguments,
  toParameters,
} from '../../runtime/core/reader/arguments.js';
import type {
  LinkTarget,
  ReaderLinked,
  ReaderScalar,
  ServerField,
} from '../../runtime/core/artifacts.js';
import { pathId, recordKey, type storageKey } from '../../runtime/core/store/keys.js';
import { artifactValue } from '../../runtime/core/requests/loadArtifact.js';
import type { FragmentReference, Links, RecordSource } from '../../runtime/core/reader/source.js';
import type { Variables } from '../../runtime/core/types.js';
import { getOwn, isList, isObject, memoize } from '../../runtime/core/values.js';
import type { FieldRequest, MigrationContext } from '../context.js';
import type { LiveReader } from '../live/reader.js';
import { unwrap, View } from '../mapping/View.js';
import { unserved } from '../unserved.js';
import { warnAbsent } from './absent.js';
import { createAwaited, type Awaited } from './awaited.js';
import { followChanges, type Changes } from './changes.js';
import { concreteType, LegacyRecord } from './LegacyRecord.js';

/** Its `Fields` are the type that the selections being read are written on. */
export interface LegacySource extends RecordSource<LegacyRecord, string> {
  /** The record for a value, or the value itself where it stands for none. */
  wrap(value: unknown, target: LinkTarget, path: () => string): unknown;
  /** Where a link leads, before any of it is wrapped. */
  follow(...link: Parameters<LegacySource['readLinked']>): Followed;
  /** Set by `withLiveRecords`: gives what a list of legacy records reads as. */
  readonly readList?: LiveReader['readList'];
  readonly awaited: Awaited;
  readonly changes: Changes;
}

export interface Followed {
  readonly value: unknown;
  readonly target: LinkTarget;
  readonly path: () => string;
}

/** A root may change its source, so its records need the keys that they have in the store. */
export interface RootReference extends FragmentReference {
  readonly storageKey?: typeof storageKey;
}

/** What `withWriteHandlers` adds. It brings its own code, which a leaf that only reads never loads. */
export interface WritableContext extends MigrationContext {
  readonly writes?: Pick<RecordSource, 'run' | 'update'>;
}

/** What `withLiveRecords` adds, which likewise brings its own code. */
export interface LiveContext extends MigrationContext {
  readonly live?: LiveReader;
}

export const sourceOf = /* @__PURE__ */ memoize((context: MigrationContext): LegacySource => {
  const asSent = context.absent === 'undefined';
  const changes = followChanges(context);
  const awaited = createAwaited(changes);

  function wrap(value: unknown, target: LinkTarget, path: () => string): unknown {
    // The query root is always there: a context may serve it from state alone.
    if (!target.root) {
      if (value != null && context.readRecord) value = context.readRecord(value, target.type);
      if (asSent ? !isObject(value) : value == null) return value;
    }
    return new LegacyRecord(context, value, target, path);
  }

  function links(value: unknown, target: LinkTarget, path: () => string): unknown {
    if (isList(value)) return value.map((item, i) => links(item, target, () => `${path()}.${i}`));
    const link = wrap(value, target, path);
    return asSent ? link : (link ?? null);
  }

  const isOfAnyType = ({ record, target }: LegacyRecord): boolean =>
    !!target.abstract && !!context.isOfAnyType?.(record, target.type);

  function absent(record: LegacyRecord, field: ReaderScalar | ReaderLinked, type: string): unknown {
    // No server sends a client-only field, so an object without it lacks nothing.
    if (field.clientOnly) return initialValue(field) ?? (asSent ? undefined : null);
    if (process.env.NODE_ENV !== 'production' && !isOfAnyType(record))
      warnAbsent(record, field, type);
    record.lacks = true;
    // No value is right for a non-null field, so it gets the one that the legacy code got.
    return asSent || field.nonNull ? undefined : null;
  }

  const follow: LegacySource['follow'] = (record, field, variables, type, scope) => {
    // Below a leaf, any key that tells the fields apart will do, and this one takes no code.
    const path = (): string =>
      pathId(
        record,
        (scope.reference as RootReference).storageKey?.(field, variables) ??
          JSON.stringify(request('', field, variables)),
      );
    const ask = (): unknown =>
      context.readLinkedField(record.record, request(type, field, variables));
    const value = awaited.read(record, field.name, path, ask, scope);
    if (value === undefined) return { value: absent(record, field, type), target: field, path };
    // A link that REST flattens leads to the object itself, whose id may be spoken for.
    const isBorrowed =
      unwrap(value) === record.value &&
      field.type !== record.target.type &&
      record.target.keyField !== undefined &&
      !(value instanceof View && getOwn(value.fields, field.keyField!));
    const target = isBorrowed
      ? { type: field.type, abstract: field.abstract, keyField: null }
      : field;
    return { value, target, path };
  };

  return {
    wrap,
    awaited,
    changes,
    rethrow: awaited.rethrow,
    version: changes.version,
    // A promise that is asked for again settles between renders, so its readers have to listen too.
    get subscribe() {
      return context.subscribe || awaited.names.size ? awaited.subscribe : undefined;
    },
    open(record, { reference }, type) {
      // The first read from the store asks for these keys, when the context must not be called.
      if ((reference as RootReference).storageKey) recordKey(record);
      return type;
    },
    readScalar(record, field, variables, type) {
      const value = context.readScalarField(record.record, request(type, field, variables));
      return value === undefined ? absent(record, field, type) : value;
    },
    follow,
    readLinked(...link) {
      const { value, target, path } = follow(...link);
      return (value === undefined ? value : links(value, target, path)) as Links<LegacyRecord>;
    },
    readTypename(record, field) {
      if (field.kind === 'Refinement' && isOfAnyType(record)) return field.types[0];
      const type = concreteType(record);
      // Code that only reads the type went on without one. A refinement can't.
      if (type || (asSent && field.kind === 'Typename')) return type;
      throw unserved(record.target.type, field.name, '__typename');
    },
    run(at, field) {
      throw unserved(at.root.__typename, field.name, 'mutations');
    },
    update(at, updater) {
      const { startUpdate } = at.root as LegacyRecord;
      if (!startUpdate)
        throw unserved(at.root.__typename, artifactValue(at.reader).name, 'updates');
      startUpdate(updater as never);
    },
    ...(context as WritableContext).writes,
    ...(context as LiveContext).live,
  };
});

export function request(
  parentType: string,
  { name, alias, args }: ServerField & { readonly alias?: string },
  variables: Variables,
): FieldRequest {
  return {
    parentType,
    fieldName: name,
    ...(alias && { alias }),
    args: args ? resolveArguments(args, toParameters(variables)) : {},
  };
}
