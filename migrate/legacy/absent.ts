import type { ReaderLinked, ReaderScalar } from '../../runtime/core/artifacts.js';
import { isEqual } from '../../runtime/core/values.js';
import type { MigrationContext } from '../context.js';
import type { LegacyRecord } from './LegacyRecord.js';

const warned = /* @__PURE__ */ new WeakMap<MigrationContext, Set<string>>();

/** For development: says once that a non-null field has no legacy value. */
export function warnAbsent(
  { context, target, value }: LegacyRecord,
  field: ReaderScalar | ReaderLinked,
  type: string,
): void {
  // A root's fields are undefined for as long as the legacy request takes.
  if (!field.nonNull || target.root) return;
  // So are those of the `{}` that many reducers start with.
  if (isEqual(value, {})) return;
  const name = `${type}.${field.name}`;
  const names = warned.get(context) ?? new Set();
  if (names.has(name)) return;
  warned.set(context, names.add(name));
  const keys = typeof value === 'object' ? Object.keys(value ?? {}) : [];
  console.warn(
    `${name} is non-null in the schema, but the legacy data has no value for it, so it reads as ` +
      `undefined. The record has ${keys.length ? `the keys ${keys.join(', ')}` : 'no keys'}. ` +
      `If one of them holds it, add to the mapping types: { ${type}: { ${field.name}: '<key>' } }.`,
  );
}
