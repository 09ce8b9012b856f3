import type * as GraphQL from 'graphql';
import { fail } from '../diagnostics/catalogue.js';
import type { SourceText } from '../diagnostics/diagnostic.js';
import { limits } from '../limits.js';
import { readCode } from '../text/encoding.js';
import { parseJson } from '../text/json.js';
import { printSdl } from './print.js';

export function readSchemaFile(path: string): SourceText {
  return readCode(path, limits.schemaFileBytes);
}

export function isJson({ text }: SourceText): boolean {
  return /^\s*(?:\{\s*["}/]|\[|\/[/*])/.test(text);
}

/** Refuses what a failed download leaves behind. */
export function checkIsSchema({ path, text }: SourceText): void {
  if (/^\s*</.test(text)) {
    const title = /<title[^>]*>\s*([^<]{1,100}?)\s*</i.exec(text)?.[1];
    fail('not-a-schema', path, `it is an HTML page${title ? `, titled "${title}"` : ''}`);
  }
  if (text.includes('\0')) fail('not-a-schema', path, 'it is a binary file');
  if (text.startsWith('version https://git-lfs')) {
    fail('not-a-schema', path, 'it is a Git LFS pointer');
  }
}

interface IntrospectionResponse {
  readonly __schema?: unknown;
  readonly data?: { readonly __schema?: unknown } | null;
  readonly errors?: readonly { readonly message?: string }[];
  readonly message?: string;
}

/** Introspection JSON as SDL, so that all formats take one path from here on. */
export function introspectionToSdl(
  source: SourceText,
  graphql: Pick<typeof GraphQL, 'buildClientSchema' | 'printSchema'>,
): SourceText {
  const { path } = source;
  let json: IntrospectionResponse;
  try {
    json = JSON.parse(source.text) as IntrospectionResponse;
  } catch {
    json = parseJson<IntrospectionResponse>(source).value;
  }
  const result = json.data?.__schema ? json.data : json;
  if (!result.__schema) {
    const said = json.errors?.[0]?.message ?? json.message;
    const found = said ? `it is an error response ("${said}")` : 'it is JSON with no `__schema`';
    fail('not-a-schema', path, found);
  }
  try {
    const schema = graphql.buildClientSchema(result as GraphQL.IntrospectionQuery, {
      assumeValid: true,
    });
    return { path, text: printSdl(schema, graphql) };
  } catch (error) {
    const cause = (error as Error).message.slice(0, 200);
    fail('not-a-schema', path, `its introspection result is incomplete (${cause})`);
  }
}
