import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, modify, parse } from 'jsonc-parser';
import type { Config } from '../../compiler/config/types.js';
import { decodeText } from '../../compiler/text/encoding.js';
import type { FileChange } from './types.js';

export const CLIENT_ONLY_FILE = 'client-only.graphql';

const HEADER = '# Keys that only the client sets. No query sends these fields.\n';

export interface ClientOnlyField {
  readonly owner: string;
  readonly name: string;
  /** In SDL. */
  readonly type: string;
}

export function clientOnlyPath({ directory }: Config): string {
  return join(directory, CLIENT_ONLY_FILE);
}

/** Adds fields to the schema extension that the codemods keep, and lists that in the config. */
export function declareClientOnly(
  config: Config,
  fields: readonly ClientOnlyField[],
): FileChange[] {
  if (fields.length === 0) return [];
  const blocks = [...new Set(fields.map(({ owner }) => owner))].sort().map((owner) => {
    const lines = fields
      .filter((field) => field.owner === owner)
      .map(({ name, type }) => `  ${name}: ${type} @clientOnly\n`);
    return `\nextend type ${owner} {\n${[...new Set(lines)].sort().join('')}}\n`;
  });
  const path = clientOnlyPath(config);
  const before = existsSync(path) ? read(path) : null;
  const extension = { path, before, after: (before ?? HEADER) + blocks.join('') };
  return config.schemaExtensions.includes(path) ? [extension] : [extension, listIn(config.file)];
}

function listIn(path: string): FileChange {
  const before = read(path);
  const listed: string[] = parse(before).schema_extensions ?? [];
  const indent = /^[ \t]+(?=")/m.exec(before)?.[0];
  // Laid out around a placeholder, which keeps the list on one line, as Prettier would.
  const placeholder = 'the extensions';
  const formattingOptions = { insertSpaces: indent?.[0] !== '\t', tabSize: indent?.length ?? 2 };
  const edits = modify(before, ['schema_extensions'], placeholder, { formattingOptions });
  const list = [...listed, `./${CLIENT_ONLY_FILE}`].map((each) => JSON.stringify(each)).join(', ');
  const after = applyEdits(before, edits).replace(`"${placeholder}"`, () => `[${list}]`);
  return { path, before, after };
}

function read(path: string): string {
  return decodeText(readFileSync(path)).text;
}
