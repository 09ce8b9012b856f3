import { getOwn } from '../../runtime/core/values.js';
import type { FieldEntry, FieldMappings, Mapping } from './types.js';

/** A field's entry, made ready to run. */
export interface Rule extends FieldEntry {
  /** Follows `from`, or the naming convention. */
  follow(record: unknown): unknown;
  /** Whether the record itself has the key that `follow` reads. */
  isIn(record: unknown): boolean;
}

type Holder = Record<string, unknown> | undefined;

/** With `fields`, the rule comes from a link's own entries instead of the type's. */
type Rules = (type: string, name: string, alias?: string, fields?: FieldMappings) => Rule;

export function createRules({ types, naming }: Mapping): Rules {
  const spell = naming === 'snake_case' ? snake : naming;
  const tables = new Map<unknown, Map<string, Rule>>();
  return (type, name, alias, fields) => {
    const key = alias ? `${alias}: ${name}` : name;
    let table = tables.get(fields ?? type);
    if (!table) tables.set(fields ?? type, (table = new Map()));
    let rule = table.get(key);
    if (!rule) {
      const entries = fields ?? getOwn(types, type);
      const given = getOwn(entries, key) ?? getOwn(entries, name);
      const entry = typeof given === 'string' ? { from: given } : given;
      const from = entry?.from ?? [name === '__typename' ? name : (spell?.(name, type) ?? name)];
      const path = from === '.' ? [] : typeof from === 'string' ? from.split('.') : from;
      rule = {
        ...entry,
        follow: follower(path),
        isIn: (record) => path.length === 1 && {}.hasOwnProperty.call(record ?? 0, path[0]!),
      };
      table.set(key, rule);
    }
    return rule;
  };
}

function follower(path: readonly string[]): Rule['follow'] {
  // Inherited keys count, for getters on classes, but not those that every object has.
  const isCommon = path.map((key) => key in {});
  return (record) =>
    path.reduce(
      (holder, key, i) => (isCommon[i] ? getOwn(holder as Holder, key) : (holder as Holder)?.[key]),
      record,
    );
}

/** `bodyHTML` is `body_html`, `HTMLUrl` is `html_url`, and `address2` stays. */
function snake(name: string): string {
  return name.replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, '$&_').toLowerCase();
}
