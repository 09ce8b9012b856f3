import type { LinkTarget } from '../../runtime/core/artifacts.js';
import { keyFieldOf, ROOT_ID } from '../../runtime/core/store/keys.js';
import type { RecordLink } from '../../runtime/core/reader/source.js';
import { isList, isObject } from '../../runtime/core/values.js';
import type { MigrationContext } from '../context.js';
import { unwrap } from '../mapping/View.js';

/** A legacy record as the reader sees it. Most reads need neither its type nor its key. */
export class LegacyRecord implements RecordLink {
  /** The app's own object. */
  declare readonly value: unknown;
  /** Takes the `startUpdate` calls of fields on this record, in place of the context. */
  declare startUpdate?: ((updater: never) => void) | undefined;
  /** Known once `__link` has been read. */
  declare keyed?: boolean;
  /** Set when a field that was read on it had no value. */
  declare lacks?: boolean;
  declare private id?: string;
  declare private type?: string;

  declare readonly context: MigrationContext;
  /** What the context gave, and is given back. */
  declare readonly record: unknown;
  declare readonly target: LinkTarget;
  /** The id to use if it has no key. */
  declare readonly path: () => string;

  constructor(context: MigrationContext, record: unknown, target: LinkTarget, path: () => string) {
    this.context = context;
    this.record = record;
    this.value = unwrap(record);
    this.target = target;
    this.path = path;
  }

  get __typename(): string {
    return (this.type ??= attempt(() => concreteType(this)) ?? this.target.type);
  }

  get __link(): string {
    return (this.id ??= identify(this));
  }
}

/** Undefined when the context can't tell. */
export function concreteType({ context, record, target }: LegacyRecord): string | undefined {
  if (!target.abstract) return target.type;
  return context.readTypename
    ? context.readTypename(record, target.type)
    : (record as { __typename?: string }).__typename;
}

function identify(link: LegacyRecord): string {
  const { context, record, target, __typename } = link;
  const fieldName = keyFieldOf(target, __typename);
  const read = (parentType: string): unknown =>
    fieldName &&
    attempt(() => context.readScalarField(record, { parentType, fieldName, args: {} }));
  const key = target.root ? ROOT_ID : ((target.abstract && read(__typename)) ?? read(target.type));
  link.keyed = key != null && !isObject(key);
  return link.keyed ? `${key}` : link.path();
}

/** A link's value as the app knows it. */
export function legacyObjects(link: unknown): unknown {
  if (isList(link)) return link.map(legacyObjects);
  return link instanceof LegacyRecord ? link.value : link;
}

/** No field asked for the key, so a context that refuses to give one has done nothing wrong. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
