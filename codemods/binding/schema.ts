import {
  getNamedType,
  getNullableType,
  isCompositeType,
  isInterfaceType,
  isListType,
  isObjectType,
  type GraphQLField,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLType,
  type GraphQLUnionType,
} from 'graphql';

export type RecordType = GraphQLObjectType | GraphQLInterfaceType | GraphQLUnionType;
export type Field = GraphQLField<unknown, unknown>;

export interface Connection {
  readonly via: 'nodes' | 'edges';
  readonly node: RecordType;
  /** Whether the list of nodes or edges may be null. */
  readonly nullable: boolean;
}

export function fieldsOf(type: GraphQLNamedType): Readonly<Record<string, Field>> {
  return isObjectType(type) || isInterfaceType(type) ? type.getFields() : Object.create(null);
}

export function interfacesOf(type: GraphQLNamedType): readonly GraphQLInterfaceType[] {
  return isObjectType(type) || isInterfaceType(type) ? type.getInterfaces() : [];
}

export function isList(type: GraphQLType): boolean {
  return isListType(getNullableType(type));
}

export function connectionOf(type: GraphQLNamedType): Connection | null {
  const { nodes, edges, pageInfo } = fieldsOf(type);
  if (!pageInfo && !type.name.endsWith('Connection')) return null;
  const list = nodes ?? edges;
  const item = nodes ?? (edges && fieldsOf(getNamedType(edges.type)).node);
  const node = item && getNamedType(item.type);
  if (!list || !isList(list.type) || !isCompositeType(node)) return null;
  return {
    via: nodes ? 'nodes' : 'edges',
    node,
    nullable: getNullableType(list.type) === list.type,
  };
}

/** The records that a field leads to, through a connection if it is one. */
export function recordTypeOf(field: Field): RecordType | null {
  const named = getNamedType(field.type);
  return isCompositeType(named) ? (connectionOf(named)?.node ?? named) : null;
}

/** Whether a client field on `wanted` can be selected on `given`. */
export function fits(given: RecordType, wanted: RecordType): boolean {
  return given === wanted || interfacesOf(given).includes(wanted as GraphQLInterfaceType);
}
