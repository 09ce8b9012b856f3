import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSchema, graphqlSync, type GraphQLSchema } from 'graphql';

export const schemaFile = fileURLToPath(
  new URL('../../node_modules/@octokit/graphql-schema/schema.graphql', import.meta.url),
);

let schema: GraphQLSchema | undefined;

export function githubSchema(): GraphQLSchema {
  // The published schema breaks a few rules of the SDL, such as by repeating a field.
  return (schema ??= buildSchema(readFileSync(schemaFile, 'utf8'), { assumeValid: true }));
}

/** Executes a side's own query, so that each side gets the aliases and ids that it asked for. */
export function respond(query: string, variables: Record<string, string>, data: object): string {
  const response = graphqlSync({
    schema: githubSchema(),
    source: query,
    variableValues: variables,
    rootValue: { id: 'query', ...data },
  });
  assert.equal(response.errors, undefined, `The server refused a query: ${response.errors?.[0]}`);
  return JSON.stringify(response.data);
}
