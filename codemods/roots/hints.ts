import { getNamedType, type GraphQLSchema } from 'graphql';
import { stepsOf, type Step } from '../binding/fields.js';
import { isList, recordTypeOf, type RecordType } from '../binding/schema.js';
import type { Component } from '../components/types.js';
import type { MigrationSettings, RootHint } from '../settings/types.js';

export function rootHintOf(
  settings: MigrationSettings,
  component: Component,
): RootHint | undefined {
  return settings.roots.size === 0
    ? undefined
    : namesOf(component)
        .map((name) => settings.roots.get(name))
        .find(Boolean);
}

/** What a hint may call a component: also by the class or function inside its wrappers. */
export function namesOf({ id, name, innerBindings }: Component): string[] {
  return [id, name, ...innerBindings.map(({ identifier }) => identifier.name)];
}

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
