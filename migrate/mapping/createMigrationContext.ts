import { getOwn, isList, isObject, isThenable } from '../../runtime/core/values.js';
import type { FieldRequest, MigrationContext } from '../context.js';
import { serveConnection } from './connection.js';
import { createRules, type Rule } from './rules.js';
import type { FieldMappings, LegacyStore, Mapping } from './types.js';
import { unwrap, View } from './View.js';

/**
 * Builds a context from a declarative mapping. With a `store`, readers follow its changes, and the
 * mapping's functions are handed its state.
 */
export function createMigrationContext<Schema = unknown, State = unknown>(
  mapping: Mapping<Schema, State>,
  store?: LegacyStore<State>,
): MigrationContext;
export function createMigrationContext(mapping: Mapping, store?: LegacyStore): MigrationContext {
  const { lookup } = mapping;
  const rules = createRules(mapping);

  function ruleFor(record: unknown, { parentType, fieldName, alias }: FieldRequest): Rule {
    const isLocal = record instanceof View && getOwn(record.fields, fieldName);
    return rules(parentType, fieldName, alias, isLocal ? record.fields : undefined);
  }

  function valueOf(record: unknown, field: FieldRequest, rule: Rule): unknown {
    let value = record;
    if (record instanceof View) {
      const local = getOwn(record.fields, field.fieldName) && (rule.from || rule.read);
      const served = local ? undefined : getOwn(record.served, field.fieldName);
      if (served !== undefined) return served;
      value = record.record;
    }
    return rule.read ? rule.read(value, field.args, store?.getState()) : rule.follow(value);
  }

  function readScalarField(record: unknown, field: FieldRequest): unknown {
    const rule = ruleFor(record, field);
    let value = valueOf(record, field, rule);
    if (rule.enum) value = respell(value, rule.enum);
    return rule.convert && value != null ? rule.convert(value) : value;
  }

  function withFields(value: unknown, fields: FieldMappings | undefined): unknown {
    if (!fields || value == null) return value;
    if (isList(value)) return value.map((item) => withFields(item, fields));
    if (value instanceof View) return new View(value.record, fields, value.served);
    return lookup || isObject(value) ? new View(value, fields) : value;
  }

  function link(value: unknown, owner: unknown, field: FieldRequest, rule: Rule): unknown {
    if (isThenable(value)) return value.then((ready) => link(ready, owner, field, rule));
    // A list's response may have the count without the array.
    if (rule.connection && (value == null ? rule.fields : isList(value))) {
      const page = rule.connection === 'paged' ? field.args : {};
      const served = isList(value) ? serveConnection(value, page) : { nodes: value, edges: value };
      return new View(owner, rule.fields, served);
    }
    return rule.from === '.' ? new View(owner, rule.fields, {}) : withFields(value, rule.fields);
  }

  return {
    absent: mapping.absent,
    readScalarField,
    readLegacyValue: (record, field) => valueOf(record, field, ruleFor(record, field)),
    hasKey: (record, field) => ruleFor(record, field).isIn(unwrap(record)),
    readTypename: (record, parentType) =>
      readScalarField(record, { parentType, fieldName: '__typename', args: {} }) as string,
    isOfAnyType(record, parentType) {
      const field = { parentType, fieldName: '__typename', args: {} };
      const rule = ruleFor(record, field);
      if (!rule.otherwise) return false;
      return !Object.values(rule.enum ?? {}).includes(valueOf(record, field, rule) as string);
    },
    readLinkedField(record, field) {
      const rule = ruleFor(record, field);
      return link(valueOf(record, field, rule), unwrap(record), field, rule);
    },
    readRecord:
      lookup &&
      ((value, type) => {
        const view = value instanceof View ? value : undefined;
        const id = unwrap(value);
        if (view?.served || isObject(id)) return value;
        const find = id !== '' && typeof id !== 'boolean' && getOwn(lookup, type);
        const found = find ? find(id as string | number, store?.getState()) : id;
        // `table[id]` finds something in any table for the id `constructor`.
        if (found === ({} as Record<string, unknown>)[id as string]) return;
        return isObject(found) ? withFields(found, view?.fields) : found;
      }),
    subscribe: store && ((onChange) => store.subscribe(onChange)),
  };
}

function respell(value: unknown, spellings: NonNullable<Rule['enum']>): unknown {
  if (isList(value)) return value.map((item) => respell(item, spellings));
  if (value !== undefined) for (const name in spellings) if (spellings[name] === value) return name;
  return value;
}
