import type { Config } from '../config/types.js';
import { diagnose } from '../diagnostics/catalogue.js';
import { diagnosticsOf, type Diagnostic, type SourceText } from '../diagnostics/diagnostic.js';
import { assembleTypes } from './assemble.js';
import { markClientOnly } from './client-only.js';
import { withoutConsequences } from './consequences.js';
import { readDefinitions } from './definitions.js';
import { exposeFields } from './expose.js';
import { checkIsSchema, introspectionToSdl, isJson, readSchemaFile } from './files.js';
import { assignKeys } from './keys.js';
import { schemaFiles } from './paths.js';
import type { Schema } from './types.js';

export interface SchemaTexts {
  readonly sources: readonly SourceText[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The text of the schema and its extensions, each file once. */
export function readSchemaTexts(config: Config): SchemaTexts {
  const sources = new Map<string, SourceText>();
  const diagnostics: Diagnostic[] = [];
  for (const path of [...config.schema, ...config.schemaExtensions]) {
    try {
      for (const file of schemaFiles(path)) sources.set(file, readSchemaFile(file));
    } catch (error) {
      diagnostics.push(...diagnosticsOf(error));
    }
  }
  return { sources: [...sources.values()], diagnostics };
}

function checkScalarsOption({ types }: Pick<Schema, 'types'>, config: Config): Diagnostic[] {
  return [...config.options.scalars.keys()]
    .filter((name) => types.get(name)?.kind !== 'scalar')
    .map((name) => {
      const scalars = [...types.values()].filter((type) => type.kind === 'scalar');
      const names = scalars.map((type) => type.name);
      return diagnose('unknown-scalar', config.file, name, names);
    });
}

/** `graphql` is needed only if one of the texts is JSON. */
export function buildSchemaIndex(
  config: Config,
  texts: SchemaTexts,
  graphql?: Parameters<typeof introspectionToSdl>[1],
): Schema {
  const faults = [...texts.diagnostics];
  const sources = texts.sources.flatMap((source) => {
    try {
      checkIsSchema(source);
      return isJson(source) ? introspectionToSdl(source, graphql!) : source;
    } catch (error) {
      faults.push(...diagnosticsOf(error));
      return [];
    }
  });
  const isWhole = faults.length === 0;
  const documents = sources.map(readDefinitions);
  faults.push(...documents.flatMap((document) => document.diagnostics));
  const unread = new Set(documents.flatMap((document) => document.unread.match(/\w+/g) ?? []));

  const assembled = assembleTypes(documents.flatMap((document) => document.definitions));
  const { types, roots } = assembled;
  const keyDiagnostics = assignKeys({ types }, config);
  const { exposed, diagnostics: exposeDiagnostics } = exposeFields({ types });
  const findings = [
    ...assembled.diagnostics,
    ...keyDiagnostics,
    ...markClientOnly({ types }),
    ...exposeDiagnostics,
    ...checkScalarsOption({ types }, config),
  ];
  if (faults.length === 0 && !roots.has('Query')) {
    const file = config.schema[0]!;
    findings.push(
      sources.some(({ text }) => text.trim() !== '')
        ? diagnose('missing-query-type', file)
        : diagnose('not-a-schema', file, 'it is empty'),
    );
  }
  const diagnostics = [...faults, ...(isWhole ? withoutConsequences(findings, unread) : [])];
  return {
    sources,
    types,
    roots,
    exposed,
    diagnostics,
    unread,
    usable: isWhole && roots.has('Query'),
  };
}

/** Reads the schema for a compilation. Its problems are in `diagnostics`. */
export async function readSchema(config: Config): Promise<Schema> {
  const texts = readSchemaTexts(config);
  const graphql = texts.sources.some(isJson) ? await import('graphql') : undefined;
  return buildSchemaIndex(config, texts, graphql);
}
