import { getNamedType, type GraphQLSchema } from 'graphql';
import { rootHintOf } from '../components/root-hints.js';
import type { Component } from '../components/types.js';
import type { MigrationSettings } from '../project/settings/types.js';
import { stepsOf, type Step } from './fields.js';
import { isList, recordTypeOf, type RecordType } from './schema.js';

/** The fields from the query type to one of a root's records; null when the schema lacks one. */
export function rootSteps(schema: GraphQLSchema, path: string): Step[] | null {
  const query = schema.getQueryType();
  return query ? stepsOf(query, path) : null;
}

export function rootRecordType(
  schema: GraphQLSchema,
  settings: MigrationSettings,
  component: Component,
  prop: string,
): { type: RecordType; list: boolean } | null {
  const { records = {} } = rootHintOf(settings, component) ?? {};
  const field = Object.hasOwn(records, prop)
    ? rootSteps(schema, records[prop]!)?.at(-1)?.field
    : undefined;
  const type = field && recordTypeOf(field);
  return type ? { type, list: isList(field.type) || type !== getNamedType(field.type) } : null;
}
