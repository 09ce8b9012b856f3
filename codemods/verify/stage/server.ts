import {
  executeSync,
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isScalarType,
  parse,
  print,
  type ArgumentNode,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import type { ServerConnection, ServerRecord } from './types.js';

const pagingArguments = new Set(['first', 'last', 'after', 'before']);

/** Where a server record keeps a field: its name, with the arguments that pick what it holds. */
export function fieldKey(name: string, args: readonly ArgumentNode[] = []): string {
  const picking = args.filter((argument) => !pagingArguments.has(argument.name.value));
  return picking.length === 0 ? name : `${name}(${picking.map(print).sort().join()})`;
}

/** Runs a query over server records. A function in a record is that field's resolver. */
export function execute(
  schema: GraphQLSchema,
  query: string,
  variableValues: Readonly<Record<string, unknown>>,
  rootValue: ServerRecord,
): ReturnType<typeof executeSync> {
  return executeSync({ schema, document: parse(query), variableValues, rootValue, fieldResolver });
}

function fieldResolver(
  record: ServerRecord,
  args: Record<string, unknown>,
  _: unknown,
  info: GraphQLResolveInfo,
): unknown {
  const key = [fieldKey(info.fieldName, info.fieldNodes[0]?.arguments), info.fieldName].find(
    (candidate) => Object.hasOwn(record, candidate),
  );
  if (key === undefined) return filler(record, info);
  const value = record[key];
  if (typeof value === 'function') return value(args);
  return isConnection(value) ? connectionPage(value, args) : value;
}

function isConnection(value: unknown): value is ServerConnection {
  return typeof value === 'object' && value !== null && '__items' in value;
}

function connectionPage(connection: ServerConnection, args: Record<string, unknown>): ServerRecord {
  const { first, last } = connection.__whole ? ({} as typeof args) : args;
  let nodes = connection.__items;
  if (typeof first === 'number') nodes = nodes.slice(0, first);
  if (typeof last === 'number') nodes = nodes.slice(Math.max(0, nodes.length - last));
  const { __items, ...fields } = connection;
  const edges = nodes.map((node, index) => ({ node, cursor: String(index) }));
  const pageInfo = { hasNextPage: nodes.length < __items.length };
  return { nodes, edges, pageInfo, totalCount: __items.length, ...fields };
}

let fillers = 0;

/** A value for a field that the legacy code never read, such as a record's key. */
function filler(
  record: ServerRecord,
  { returnType, fieldName, schema }: GraphQLResolveInfo,
): unknown {
  const type = getNamedType(returnType);
  if (!isNonNullType(returnType) && type.name !== 'ID') return null;
  if (isListType(getNullableType(returnType))) return [];
  if (isEnumType(type)) return type.getValues()[0]?.value;
  if (type.name === 'Boolean') return false;
  if (type.name === 'Int' || type.name === 'Float') return 0;
  const concrete = isAbstractType(type) ? schema.getPossibleTypes(type)[0] : type;
  // Kept, so that the record has one key in every query.
  return (record[fieldName] = isScalarType(type)
    ? `unread-${++fillers}`
    : { __typename: concrete?.name });
}
