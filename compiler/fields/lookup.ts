import { isAbstract, isSubtype, refinementOf } from '../schema/queries.js';
import type { ExposedField, Schema, SchemaField, SchemaType } from '../schema/types.js';
import type { ClientField, FieldTable } from './types.js';

/** What a name means on a type. */
export type Meaning =
  | { readonly kind: 'Server'; readonly field: SchemaField }
  | { readonly kind: 'Client'; readonly field: ClientField }
  | { readonly kind: 'Imperative'; readonly type: SchemaType; readonly exposed?: ExposedField }
  | { readonly kind: 'Typename' | 'Link' }
  | { readonly kind: 'Refinement'; readonly type: SchemaType }
  | { readonly kind: 'Ambiguous'; readonly owners: readonly string[] }
  | { readonly kind: 'Broken' };

function attached(
  schema: Schema,
  table: FieldTable,
  type: SchemaType,
  name: string,
): Meaning | undefined {
  const title = `${type.name}.${name}`;
  const field = table.fields.get(title);
  if (field) return { kind: 'Client', field };
  const exposed = schema.exposed.get(title);
  if (exposed) return { kind: 'Imperative', type, exposed };
  return table.broken.has(title) ? { kind: 'Broken' } : undefined;
}

export function lookUp(
  schema: Schema,
  table: FieldTable,
  type: SchemaType,
  name: string,
): Meaning | undefined {
  const field = type.fields.get(name);
  if (field) return { kind: 'Server', field };
  const own = attached(schema, table, type, name);
  if (own) return own;

  // A field of an interface or a union is a field of its members. The nearest declaration wins.
  const owners = [...type.supertypes].filter((owner) => attached(schema, table, owner, name));
  const nearest = owners.filter((a) => !owners.some((b) => b !== a && isSubtype(b, a)));
  if (nearest.length > 1) return { kind: 'Ambiguous', owners: nearest.map((owner) => owner.name) };
  if (nearest[0]) return attached(schema, table, nearest[0], name);

  if (name === '__typename') return { kind: 'Typename' };
  if (name === '__link' || name === 'link') return { kind: 'Link' };
  if (name === '__refetch') return { kind: 'Imperative', type };
  const narrowed = refinementOf(schema, type, name);
  if (narrowed) return { kind: 'Refinement', type: narrowed };
  return table.broken.has(`*.${name}`) ? { kind: 'Broken' } : undefined;
}

export function clientFieldNames(table: FieldTable, type: SchemaType): string[] {
  return [...table.fields.values()]
    .filter(({ parent }) => isSubtype(type, parent))
    .map(({ name }) => name);
}

/** Every name that `lookUp` knows, for suggestions. */
export function selectableNames(schema: Schema, table: FieldTable, type: SchemaType): string[] {
  return [
    ...type.fields.keys(),
    ...clientFieldNames(table, type),
    ...[...schema.exposed]
      .filter(([title]) => title.startsWith(`${type.name}.`))
      .map(([, { name }]) => name),
    ...(isAbstract(type) ? type.possibleTypes.map(({ name }) => `as${name}`) : []),
    '__typename',
    '__link',
    '__refetch',
  ];
}
