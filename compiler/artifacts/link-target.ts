import type { LinkTarget } from '../../runtime/core/artifacts.js';
import { isAbstract } from '../schema/queries.js';
import type { SchemaType } from '../schema/types.js';
import { record } from './source.js';

type KeyOf = (type: SchemaType) => string | undefined;

/** Names the commonest key once, and lists the members that differ. */
export function linkTargetWith(type: SchemaType, keyOf: KeyOf): LinkTarget {
  if (!isAbstract(type)) {
    return { type: type.name, keyField: keyOf(type), root: type.root === 'Query' || undefined };
  }
  const keys = type.possibleTypes.map((member) => [member.name, keyOf(member)] as const);
  const counts = new Map<string | undefined, number>();
  for (const [, key] of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const keyField = [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
  const others = keys.filter(([, key]) => key !== keyField);
  return {
    type: type.name,
    keyField,
    abstract: true,
    keyFields:
      others.length > 0 ? record(others.map(([name, key]) => [name, key ?? null])) : undefined,
  };
}

const targets = new WeakMap<SchemaType, LinkTarget>();

export function linkTarget(type: SchemaType): LinkTarget {
  let target = targets.get(type);
  if (!target) targets.set(type, (target = linkTargetWith(type, ({ keyField }) => keyField)));
  return target;
}
