import { randomUUID } from 'node:crypto';
import type * as GraphQL from 'graphql';

/**
 * The schema as SDL. `printSchema` throws on an object or a list that is the default of a custom
 * scalar, as in `filter: JSON = {}`, so it is shown a string, which is then replaced.
 */
export function printSdl(
  schema: GraphQL.GraphQLSchema,
  { printSchema }: Pick<typeof GraphQL, 'printSchema'>,
): string {
  const mark = randomUUID();
  const literals: string[] = [];
  const scalars = Object.values(schema.getTypeMap())
    .filter(
      (type): type is GraphQL.GraphQLScalarType => type[Symbol.toStringTag] === 'GraphQLScalarType',
    )
    .map((scalar) => ({ scalar, serialize: scalar.serialize }));
  for (const { scalar, serialize } of scalars) {
    scalar.serialize = (given) => {
      const value = serialize(given);
      return value && typeof value === 'object'
        ? `${mark}:${literals.push(toLiteral(value)) - 1}`
        : value;
    };
  }
  try {
    const marked = new RegExp(`"${mark}:(\\d+)"`, 'g');
    return printSchema(schema).replace(marked, (_, index: string) => literals[+index]!);
  } finally {
    for (const { scalar, serialize } of scalars) scalar.serialize = serialize;
  }
}

function toLiteral(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toLiteral).join(', ')}]`;
  if (!value || typeof value !== 'object') return JSON.stringify(value ?? null);
  const fields = Object.entries(value).map(([key, inner]) => `${key}: ${toLiteral(inner)}`);
  return `{${fields.join(', ')}}`;
}
