import type { GraphQLSchema } from 'graphql';
import type { Config } from '../config/types.js';
import { loadedSchemas } from './loaded.js';
import { printSdl } from './print.js';
import { buildSchemaIndex } from './read.js';
import type { Schema } from './types.js';

/** A schema that the caller has built or extended, as the passes see it. */
export async function indexGivenSchema(config: Config, schema: GraphQLSchema): Promise<Schema> {
  const loaded = loadedSchemas.get(schema);
  if (loaded) return loaded;
  const { print, printSchema } = await import('graphql');
  // `printSchema` leaves out the directives that are applied to a type.
  const exposures = [schema.getQueryType(), schema.getMutationType()].flatMap((root) =>
    [root?.astNode, ...(root?.extensionASTNodes ?? [])]
      .flatMap((node) => node?.directives ?? [])
      .filter(({ name }) => name.value === 'exposeField')
      .map((directive) => `extend type ${root!.name} ${print(directive)}`),
  );
  const source = {
    path: config.schema[0]!,
    text: [printSdl(schema, { printSchema }), ...exposures].join('\n'),
  };
  return buildSchemaIndex(config, { sources: [source], diagnostics: [] });
}
