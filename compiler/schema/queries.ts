import type { TypeNode } from '../literals/ast.js';
import type { Schema, SchemaField, SchemaType } from './types.js';

export function innermost(type: TypeNode): TypeNode & { kind: 'Named' } {
  return type.kind === 'Named' ? type : innermost(type.item);
}

/** Undefined only where the schema has an error, which is reported by itself. */
export function namedType(schema: Pick<Schema, 'types'>, type: TypeNode): SchemaType | undefined {
  return schema.types.get(innermost(type).name);
}

export function isAbstract(type: SchemaType): boolean {
  return type.kind === 'interface' || type.kind === 'union';
}

export function isComposite(type: SchemaType): boolean {
  return type.kind === 'type' || isAbstract(type);
}

export function isLeaf(type: SchemaType): boolean {
  return type.kind === 'scalar' || type.kind === 'enum';
}

export function isRequired(input: Pick<SchemaField, 'type' | 'defaultValue'>): boolean {
  return input.type.nonNull && !input.defaultValue;
}

/** Whether every value of `type` is a `supertype`. */
export function isSubtype(type: SchemaType, supertype: SchemaType): boolean {
  return type === supertype || type.supertypes.has(supertype);
}

/** The object types that are both an `a` and a `b`. */
export function overlap(a: SchemaType, b: SchemaType): SchemaType[] {
  const [few, other] = a.possibleTypes.length <= b.possibleTypes.length ? [a, b] : [b, a];
  return few.possibleTypes.filter((type) => isSubtype(type, other));
}

/** The type that `asBlog` narrows `parent` to. */
export function refinementOf(
  schema: Pick<Schema, 'types'>,
  parent: SchemaType,
  name: string,
): SchemaType | undefined {
  const type = name.startsWith('as') ? schema.types.get(name.slice(2)) : undefined;
  return type && isAbstract(parent) && overlap(parent, type).length > 0 ? type : undefined;
}
