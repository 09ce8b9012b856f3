import {
  buildASTSchema,
  buildClientSchema,
  GraphQLError,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  printSchema,
  type DefinitionNode,
  type GraphQLSchema,
} from 'graphql';
import type { Config } from '../config/types.js';
import { fail } from '../diagnostics/catalogue.js';
import { DiagnosticError, isError, locate, type SourceText } from '../diagnostics/diagnostic.js';
import { loadedSchemas } from './loaded.js';
import { buildSchemaIndex, readSchemaTexts } from './read.js';
import type { Schema } from './types.js';

function parseDefinitions(source: SourceText): readonly DefinitionNode[] {
  if (!/^\s*[^#\s]/m.test(source.text)) return [];
  try {
    return parse(source.text, { noLocation: true }).definitions;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    fail('schema-syntax', locate(source, error.positions?.[0] ?? 0), error.message);
  }
}

/** What the files leave to be understood: vendors' scalars, types that are only extended, the roots. */
function impliedSdl({ types, roots }: Schema, definitions: readonly DefinitionNode[]): string {
  const defined = new Set(definitions.filter(isTypeDefinitionNode).map(({ name }) => name.value));
  const missing = [...types.values()].filter(({ name }) => !defined.has(name));
  const operations = [...roots].map(([kind, type]) => `${kind.toLowerCase()}: ${type.name}`);
  return [
    ...missing.map(({ kind, name }) => `${kind} ${name}`),
    `schema { ${operations.join(' ')} }`,
  ].join('\n');
}

/** The whole schema with its extensions. Throws a DiagnosticError with all of its errors. */
export function loadSchema(config: Config): GraphQLSchema {
  const graphql = { buildClientSchema, printSchema };
  const index = buildSchemaIndex(config, readSchemaTexts(config), graphql);
  const errors = index.diagnostics.filter(isError);
  if (errors.length > 0) throw new DiagnosticError(errors);

  const written = index.sources
    .flatMap(parseDefinitions)
    .filter((node) => isTypeDefinitionNode(node) || isTypeExtensionNode(node));
  const definitions = [...written, ...parse(impliedSdl(index, written)).definitions];
  const schema = buildASTSchema({ kind: Kind.DOCUMENT, definitions }, { assumeValid: true });
  loadedSchemas.set(schema, index);
  return schema;
}
