import { getNamedType, isCompositeType, isObjectType, type GraphQLSchema } from 'graphql';
import type { SelectionNode } from '../../compiler/literals/ast.js';
import type { ComponentIndex } from '../components/index.js';
import type { ClientField } from '../components/literals.js';
import type { Entry, MappingModule } from './mapping-module.js';
import { fieldsOf, interfacesOf, isList, type RecordType } from './schema.js';
import type { Outline } from './types.js';

export function emptyOutline(): Outline {
  return { keys: new Map(), list: false };
}

/** The outline at a path of keys, made if need be. */
export function outlineAt(outline: Outline, keys: readonly string[]): Outline {
  return keys.reduce((parent, key) => {
    if (!parent.keys.has(key)) parent.keys.set(key, emptyOutline());
    return parent.keys.get(key)!;
  }, outline);
}

export function mergeOutline(into: Outline, from: Outline | undefined): Outline {
  for (const [key, inner] of from?.keys ?? []) {
    const target = mergeOutline(outlineAt(into, [key]), inner);
    target.list ||= inner.list;
  }
  return into;
}

/** The client field that a name selects on a type. */
export function clientFieldOn(
  index: ComponentIndex,
  type: RecordType,
  name: string,
): ClientField | undefined {
  return [type, ...interfacesOf(type)]
    .map((owner) => index.clientFields.get(`${owner.name}.${name}`))
    .find(Boolean);
}

/** The REST keys that a client field reads through the mapping; null when they can't be told. */
export function outlineOfField(
  schema: GraphQLSchema,
  index: ComponentIndex,
  mapping: MappingModule,
  field: ClientField,
): Outline | null {
  const open = new Set<ClientField>();
  const addField = (outline: Outline, next: ClientField): boolean => {
    const type = schema.getType(next.type);
    if (!isCompositeType(type) || open.has(next) || next.literal.kind !== 'field') return false;
    open.add(next);
    return add(outline, type, next.literal.selections, {}) && open.delete(next);
  };
  const add = (
    outline: Outline,
    type: RecordType,
    selections: readonly SelectionNode[],
    local: Record<string, Entry>,
  ): boolean =>
    selections.every(({ name: { value: name }, alias, selections: inner }) => {
      const server = fieldsOf(type)[name];
      const client = clientFieldOn(index, type, name);
      if (client) return addField(outline, client);
      // It fills a selection that would be empty, and is a constant.
      if (name === '__typename' && isObjectType(type)) return true;
      const entry = Object.hasOwn(local, name)
        ? local[name]!
        : mapping.entry(type.name, mapping.nameUsed(type.name, name, alias?.value));
      if (entry.custom || (!server && name !== '__typename')) return false;
      const count = entry.connection && entry.fields?.totalCount;
      if (count && inner?.some((each) => each.name.value === 'totalCount'))
        outlineAt(outline, count.from.split('.'));
      if (count && inner?.length === 1 && inner[0]!.name.value === 'totalCount') return true;
      const at = outlineAt(outline, entry.from === '.' ? [] : entry.from.split('.'));
      const target = server && getNamedType(server.type);
      if (!server || !isCompositeType(target)) return true;
      at.list ||= isList(server.type) || entry.connection !== undefined;
      return entry.connection
        ? addNodes(at, target, inner ?? [])
        : add(at, target, inner ?? [], entry.fields ?? {});
    });
  const addNodes = (
    outline: Outline,
    type: RecordType,
    selections: readonly SelectionNode[],
  ): boolean =>
    selections.every(({ name: { value: name }, selections: inner = [] }) => {
      const target = fieldsOf(type)[name] && getNamedType(fieldsOf(type)[name]!.type);
      if (!isCompositeType(target) || name === 'pageInfo') return true;
      return name === 'edges' ? addNodes(outline, target, inner) : add(outline, target, inner, {});
    });
  const outline = emptyOutline();
  return addField(outline, field) ? outline : null;
}
