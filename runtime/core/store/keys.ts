/** The keys of fields and records. Every record source must use these, so that identities agree. */
import { NO_VARIABLES, resolveValue } from '../reader/arguments.js';
import type { LinkTarget, ServerField } from '../artifacts.js';
import type { StoreLink, Variables } from '../types.js';
import { getOwn, stableJson } from '../values.js';

export const ROOT_ID = '__ROOT';

const NEEDS_QUOTES = /^null$|^["[{]|___/;

export function storageKey({ name, args, key }: ServerField, variables: Variables): string {
  if (key || !args) return key ?? name;
  for (const [argument, unresolved] of args) {
    const value = resolveValue(unresolved, variables);
    if (value === undefined) continue;
    const bare = typeof value === 'string' && !NEEDS_QUOTES.test(value);
    name += `____${argument}___${bare ? value : stableJson(value)}`;
  }
  return name;
}

/** The field that identifies a record of the concrete `type`, if one does. */
export function keyFieldOf(target: LinkTarget, type: string): string | null | undefined {
  const own = target.keyFields && (getOwn(target.keyFields, type) as string | null | undefined);
  return own === undefined ? target.keyField : own;
}

/** The id of a record that has no key. `path` is the storage key, then `.<index>` for each list. */
export function pathId(parent: StoreLink, path: string): string {
  return `${recordKey(parent)}.${path}`;
}

export function recordKey(link: StoreLink): string {
  return `${link.__typename}:${link.__link}`;
}

export function sameRecord(a: StoreLink, b: StoreLink): boolean {
  return a.__link === b.__link && a.__typename === b.__typename;
}

/** Names a field with its variables at a record. */
export function fieldKey(record: StoreLink, name: string, variables: Variables): string {
  return `${name}${variables === NO_VARIABLES ? '' : stableJson(variables)}/${recordKey(record)}`;
}
