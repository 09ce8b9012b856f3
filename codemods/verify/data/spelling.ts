import { getNamedType, isAbstractType, isEnumType, type GraphQLSchema } from 'graphql';
import type { MigrationSettings, ValueHint } from '../../project/settings/types.js';
import { letters, type Entry, type FieldStep } from './shape.js';

/** How REST spells the values of a field. The mapping is under test, so it has no say in this. */
export function spellingOf(entry: Entry, field: FieldStep, settings: MigrationSettings): ValueHint {
  return (
    settings.values.get(`${field.parent}.${field.name}`) ??
    settings.values.get(getNamedType(field.type).name) ??
    entry.spelling ??
    'same'
  );
}

export function toRest(value: unknown, spelling: ValueHint): unknown {
  if (value === null) return null;
  const text = String(value);
  if (typeof spelling === 'object') return Object.hasOwn(spelling, text) ? spelling[text] : value;
  switch (spelling) {
    case 'same':
      return value;
    case 'number':
      return Number(value);
    case 'string':
      return text;
    case 'lowercase':
      return text.toLowerCase();
    case 'kebab-case':
      return text.toLowerCase().replaceAll('_', '-');
    case 'camelCase':
      return text.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  }
}

/** What a GraphQL server would send for the value that REST sent. */
export function toGraphQL(value: unknown, field: FieldStep, spelling: ValueHint): unknown {
  if (value === null || value === undefined) return null;
  if (Array.isArray(value)) return value.map((item) => toGraphQL(item, field, spelling));
  if (value instanceof Date) return value.toISOString();
  const type = getNamedType(field.type);
  if (isEnumType(type)) {
    const names = type.getValues().map(({ name }) => name);
    return nameFor(value, names, spelling) ?? value;
  }
  if (type.name === 'ID' || type.name === 'String') return String(value);
  return type.name === 'Int' || type.name === 'Float' ? Number(value) : value;
}

export function concreteNames(schema: GraphQLSchema, typeName: string): string[] {
  const type = schema.getType(typeName);
  return isAbstractType(type) ? schema.getPossibleTypes(type).map(({ name }) => name) : [typeName];
}

/** The enum value or type that REST spells as `value`. */
export function nameFor(
  value: unknown,
  names: readonly string[],
  spelling: ValueHint,
): string | undefined {
  return (
    names.find((name) => toRest(name, spelling) === value) ??
    names.find((name) => letters(name) === letters(String(value)))
  );
}
