import { getOwn } from '../../runtime/core/values.js';
import type { FieldEntry, FieldMappings, Mapping } from './types.js';

/** A field's entry, made ready to run. */
export interface Rule extends FieldEntry {
  /** Follows `from`, or the naming convention. */
  follow(record: unknown): unknown;
}

/** With `fields`, the rule comes from a link's own entries instead of the type's. */
type Rules = (type: string, name: string, fields?: FieldMappings) => Rule;

export function createRules({ types, naming }: Mapping): Rules {
  const tables = new Map<unknown, Map<string, Rule>>();
  return (type, name, fields) => {
    let table = tables.get(fields ?? type);
    if (!table) tables.set(fields ?? type, (table = new Map()));
    let rule = table.get(name);
    if (!rule) {
      const given = getOwn(fields ?? getOwn(types, type), name);
      const entry = typeof given === 'string' ? { from: given } : given;
      const isTypename = name === '__typename';
      const from = entry?.from ?? [
        !naming || isTypename ? name : naming === 'snake_case' ? snake(name) : naming(name, type),
      ];
      rule = {
        ...entry,
        follow: follower(from === '.' ? [] : typeof from === 'string' ? from.split('.') : from),
      };
      table.set(name, rule);
    }
    return rule;
  };
}

function follower(path: readonly string[]): Rule['follow'] {
  return path.reduce<Rule['follow']>(
    (before, key) => {
      // Inherited keys count, for getters on classes, but not those that every object has.
      const everywhere = key in {};
      return (record) => {
        const holder = before(record) as Record<string, unknown> | undefined;
        return everywhere ? getOwn(holder, key) : holder?.[key];
      };
    },
    (record) => record,
  );
}

/** `bodyHTML` is `body_html`, `HTMLUrl` is `html_url`, and `address2` stays. */
function snake(name: string): string {
  return name.replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, '$&_').toLowerCase();
}
