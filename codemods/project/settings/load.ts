import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { DiagnosticError, diagnosticsOf } from '../../../compiler/diagnostics/diagnostic.js';
import { parseJson, readJson } from '../../../compiler/text/json.js';
import { checkHints } from './check.js';
import { defaultPageSize, settingsSchema, type SettingsJson } from './json-schema.js';
import { readSample } from './samples.js';
import type { MigrationSettings } from './types.js';

export const settingsFileName = 'isograph.migration.json';

/** The file is optional. Throws a DiagnosticError with all that is wrong in it. */
export function loadSettings(directory: string, schema: GraphQLSchema): MigrationSettings {
  const file = join(directory, settingsFileName);
  const json = existsSync(file)
    ? readJson<SettingsJson>(file, settingsSchema)
    : parseJson<SettingsJson>({ path: file, text: '{}' });
  const { value } = json;

  const problems = checkHints(json, schema);
  const samples = toMap(value.samples, (references, type) =>
    [references].flat().flatMap((reference, index) => {
      try {
        return readSample(directory, reference, json.locate('samples', type, index));
      } catch (error) {
        problems.push(...diagnosticsOf(error));
        return [];
      }
    }),
  );
  if (problems.length > 0) throw new DiagnosticError(problems);

  const absolute = (path: string): string => resolve(directory, path.replaceAll('\\', '/'));
  const optional = (path: string | undefined): string | null => (path ? absolute(path) : null);
  return {
    file,
    mapping: optional(value.mapping),
    strategy: optional(value.strategy),
    endpoint: value.endpoint ?? null,
    pageSize: value.pageSize ?? defaultPageSize,
    pageSizes: new Map(Object.entries(value.pageSizes ?? {})),
    ignore: (value.ignore ?? []).map(asPlanPath),
    types: new Map(Object.entries(value.types ?? {}).map(([key, type]) => [asPlanPath(key), type])),
    fields: new Map(Object.entries(value.fields ?? {})),
    clientOnly: value.clientOnly ?? [],
    values: new Map(Object.entries(value.values ?? {})),
    reads: new Map(Object.entries(value.reads ?? {})),
    samples,
    aliases: toMap(value.aliases, absolute),
    roots: new Map(
      Object.entries(value.roots ?? {}).map(([key, { records, variables = {} }]) => [
        asPlanPath(key),
        { records, variables },
      ]),
    ),
    requests: toMap(value.requests, (hint) => (typeof hint === 'string' ? { field: hint } : hint)),
    accept: value.accept ?? [],
    setup: optional(value.setup),
  };
}

/** As the plan spells files. Before a glob's special character, a backslash is an escape. */
function asPlanPath(text: string): string {
  const isGlobEscape = text.includes('/');
  return text.replace(isGlobEscape ? /\\(?![[\](){}*?!])/g : /\\/g, '/').replace(/^\.\//, '');
}

function toMap<T, U>(
  table: Readonly<Record<string, T>> | undefined,
  convert: (value: T, key: string) => U,
): Map<string, U> {
  return new Map(Object.entries(table ?? {}).map(([key, value]) => [key, convert(value, key)]));
}
