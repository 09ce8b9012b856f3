import type { ReaderImperative } from '../../runtime/core/artifacts.js';
import { imperativeArguments } from '../../runtime/core/requests/imperative.js';
import { recordKey } from '../../runtime/core/store/keys.js';
import type { FragmentReference, RecordLink } from '../../runtime/core/reader/source.js';
import type { FetchOptions, Variables } from '../../runtime/core/types.js';
import { runUpdater } from '../../runtime/core/reader/updatableData.js';
import { getOwn } from '../../runtime/core/values.js';
import { createComponent } from '../../runtime/react/fieldComponent.js';
import type { MigrationContext } from '../context.js';
import { legacyObjects, type LegacyRecord } from '../legacy/LegacyRecord.js';
import type { LegacySource, LiveContext, WritableContext } from '../legacy/source.js';
import type { ByType, Callback, Given } from '../types.js';
import { unserved } from '../unserved.js';
import { countLegacyWrite } from './count.js';

/** What `startUpdate` assigned, by schema field. A link's value is the legacy record. */
type Changes<Type> = Type extends { fields: infer Fields }
  ? { readonly [Name in keyof Fields]?: Fields[Name] extends { value: infer V } ? V : unknown }
  : Readonly<Record<string, unknown>>;

type Update<Type> = Callback<[record: unknown, changes: Changes<Type>], unknown>;

export interface WriteHandlers<Schema = unknown> {
  /** For each type, takes all that one `startUpdate` call assigned to a record of it. */
  readonly updates?: unknown extends Schema
    ? Readonly<Record<string, Update<unknown>>>
    : { readonly [Type in keyof Schema]?: Update<Schema[Type]> };
  /** For each type, its exposed mutations and `__refetch`. Each may return a promise. */
  readonly mutations?: ByType<
    Schema,
    Readonly<Record<string, Callback<[record: unknown, args: unknown], unknown>>>
  >;
}

/** The same context, with handlers for the writes that components make over legacy data. */
export function withWriteHandlers<Schema = unknown>(
  context: MigrationContext,
  handlers: WriteHandlers<Given<Schema>>,
): MigrationContext;
export function withWriteHandlers(
  context: MigrationContext,
  handlers: WriteHandlers,
): MigrationContext {
  // Bound, since the context may be an instance of a class.
  const writable: WritableContext & LiveContext = {
    absent: context.absent,
    readScalarField: context.readScalarField.bind(context),
    readLinkedField: context.readLinkedField.bind(context),
    readTypename: context.readTypename?.bind(context),
    readRecord: context.readRecord?.bind(context),
    readLegacyValue: context.readLegacyValue?.bind(context),
    hasKey: context.hasKey?.bind(context),
    subscribe: context.subscribe?.bind(context),
    live: (context as LiveContext).live,
    writes: {
      update(at, updater) {
        const { startUpdate } = at.root as LegacyRecord;
        if (startUpdate) return startUpdate(updater as never);
        update(at, updater, handlers);
        countLegacyWrite(writable);
      },
      run(at, field, args, options) {
        mutate(at, field, args, options, handlers);
        countLegacyWrite(writable);
      },
    },
  };
  return writable;
}

function update(
  at: FragmentReference,
  updater: (argument: never) => void,
  { updates }: WriteHandlers,
): void {
  const legacy = at.source as LegacySource;
  const drafts = new Map<string, { record: LegacyRecord; values: Map<string, unknown> }>();
  // The callback reads back what it has assigned, as it would from the store.
  const drafted =
    <Field extends { name: string }, Rest extends unknown[], Value>(
      read: (record: LegacyRecord, field: Field, ...rest: Rest) => Value,
    ) =>
    (record: LegacyRecord, field: Field, ...rest: Rest): Value => {
      const values = drafts.get(recordKey(record))?.values;
      return values?.has(field.name)
        ? (values.get(field.name) as Value)
        : read(record, field, ...rest);
    };
  const source: LegacySource = {
    ...legacy,
    readScalar: drafted(legacy.readScalar),
    readLinked: drafted(legacy.readLinked),
  };
  const links = new Set<string>();
  const write = (link: RecordLink, field: { name: string; kind: string }, value: unknown): void => {
    const record = link as LegacyRecord;
    if (!handlerFor(updates, record)) throw unserved(record.__typename, field.name, 'updates');
    const draft = drafts.get(recordKey(record)) ?? { record, values: new Map() };
    drafts.set(recordKey(record), draft);
    draft.values.set(field.name, value);
    if (field.kind === 'Linked') links.add(`${recordKey(record)}.${field.name}`);
  };
  runUpdater({ ...at, source }, updater, write, createComponent);

  // Only now, so that a callback that throws changes nothing.
  drafts.forEach(({ record, values }, key) => {
    const changes = Array.from(values, ([name, value]) => [
      name,
      links.has(`${key}.${name}`) ? legacyObjects(value) : value,
    ]);
    handlerFor(updates, record)!(record.value, Object.fromEntries(changes));
  });
}

function handlerFor<Handler>(
  byType: Readonly<Record<string, Handler>> | undefined,
  record: LegacyRecord,
): Handler | undefined {
  return getOwn(byType, record.__typename) ?? getOwn(byType, record.target.type);
}

function mutate(
  at: FragmentReference,
  field: ReaderImperative,
  given: Variables,
  options: FetchOptions | undefined,
  { mutations }: WriteHandlers,
): void {
  const { context, record, value } = at.root as LegacyRecord;
  const parentType = field.refetch.split('.')[0]!;
  const handler = getOwn(getOwn(mutations, parentType), field.name);
  if (!handler) throw unserved(parentType, field.name, 'mutations');
  const args = imperativeArguments(at, field, given, (fieldName) =>
    context.readScalarField(record, { parentType, fieldName, args: {} }),
  );
  // Without `onError`, a failure stays an unhandled rejection, as it was in the legacy code.
  new Promise((resolve) => resolve(handler(value, args))).then(
    () => options?.onComplete?.(null),
    options?.onError,
  );
}
