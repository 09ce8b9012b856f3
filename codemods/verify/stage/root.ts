import {
  getNamedType,
  getNullableType,
  getVariableValues,
  isEnumType,
  isListType,
  isObjectType,
  parse,
  typeFromAST,
  type GraphQLOutputType,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { letters } from '../data/shape.js';
import { execute } from './server.js';
import type { Backend } from './sources.js';
import type { ServerRecord } from './types.js';

type Variables = Readonly<Record<string, unknown>>;

/** What a root's query would bring, from a server that holds what the root's `legacyData` holds. */
export function serveRoot(
  backend: Backend,
  query: string,
  variables: Variables,
  legacyData: unknown,
): { data: unknown; hasRecords: boolean } {
  const { schema } = backend;
  if (backend.query) {
    return { data: execute(schema, query, variables, backend.query).data, hasRecords: true };
  }
  let hasRecords = false;

  function serve(legacy: unknown, type: GraphQLOutputType): unknown {
    if (typeof legacy !== 'object' || legacy === null) return legacy ?? null;
    const inner = getNullableType(type);
    if (Array.isArray(legacy)) {
      const items = legacy.map((item) => serve(item, isListType(inner) ? inner.ofType : inner));
      return isListType(inner) ? items : { __items: items };
    }
    const known = backend.serverRecord(legacy);
    hasRecords ||= known !== undefined;
    // The root builds the objects above its records, and may add a list to a copy of one.
    const record: ServerRecord = { ...known };
    const fields = isObjectType(inner) ? Object.values(inner.getFields()) : [];
    for (const key of Object.keys(legacy)) {
      const field = fields.find(({ name }) => letters(name) === letters(key));
      if (!field || (known && Object.hasOwn(known, field.name))) continue;
      record[field.name] = serve(Reflect.get(legacy, key), field.type);
    }
    return known && Object.keys(record).length === Object.keys(known).length ? known : record;
  }

  const root = serve(legacyData ?? {}, schema.getQueryType() as GraphQLOutputType) as ServerRecord;
  const { data } = execute(schema, query, acceptable(schema, query, variables), root);
  return { data, hasRecords };
}

/** Variables come from placeholder props, and this server looks nothing up by them. */
function acceptable(schema: GraphQLSchema, query: string, variables: Variables): Variables {
  const [operation] = parse(query).definitions as OperationDefinitionNode[];
  const entries = (operation?.variableDefinitions ?? []).map((definition) => {
    const name = definition.variable.name.value;
    if (!getVariableValues(schema, [definition], variables).errors) return [name, variables[name]];
    const type = getNamedType(typeFromAST(schema, definition.type));
    const plain: Variables = { Int: 100, Float: 1, Boolean: true };
    return [name, isEnumType(type) ? type.getValues()[0]?.name : (plain[String(type)] ?? name)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
