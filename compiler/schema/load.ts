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

interface Member {
  readonly name: { readonly value: string };
}

const memberLists = ['fields', 'arguments', 'values', 'interfaces', 'types'] as const;

/** Folds nodes of one name into the first, and their members likewise, as `assemble.ts` does. */
function mergeByName<Node extends Member>(nodes: readonly Node[]): Node[] {
  type Lists = Partial<Record<(typeof memberLists)[number] | 'directives', Member[]>>;
  const merged = new Map<string, Node & Lists>();
  for (const node of nodes as readonly (Node & Lists)[]) {
    const first = merged.get(node.name.value);
    const lists: Lists = { directives: [...(first?.directives ?? []), ...(node.directives ?? [])] };
    for (const key of memberLists) {
      if (first?.[key]) lists[key] = mergeByName([...first[key], ...(node[key] ?? [])]);
    }
    merged.set(node.name.value, first ? { ...first, ...lists } : node);
  }
  return [...merged.values()];
}

/**
 * The whole schema with its extensions. Throws a DiagnosticError with all of its errors.
 * `unwritten` is one more extension, or the new text of one.
 */
export function loadSchema(config: Config, unwritten?: SourceText): GraphQLSchema {
  const graphql = { buildClientSchema, printSchema };
  const texts = readSchemaTexts(config);
  const sources = unwritten
    ? [...texts.sources.filter(({ path }) => path !== unwritten.path), unwritten]
    : texts.sources;
  const index = buildSchemaIndex(config, { ...texts, sources }, graphql);
  const errors = index.diagnostics.filter(isError);
  if (errors.length > 0) throw new DiagnosticError(errors);

  const written = index.sources
    .flatMap(parseDefinitions)
    .filter((node) => isTypeDefinitionNode(node) || isTypeExtensionNode(node));
  const all = [...written, ...parse(impliedSdl(index, written)).definitions];
  const definitions = [
    ...mergeByName([...all.filter(isTypeDefinitionNode), ...all.filter(isTypeExtensionNode)]),
    ...all.filter(({ kind }) => kind === Kind.SCHEMA_DEFINITION),
  ];
  const schema = buildASTSchema({ kind: Kind.DOCUMENT, definitions }, { assumeValid: true });
  loadedSchemas.set(schema, index);
  return schema;
}
