import { existsSync, statSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { diagnose, fail } from '../diagnostics/catalogue.js';
import {
  DiagnosticError,
  isError,
  type Diagnostic,
  type SourceText,
} from '../diagnostics/diagnostic.js';
import { readData } from '../text/encoding.js';
import { parseJson, type JsonDocument } from '../text/json.js';
import { configSchema } from './json-schema.js';
import type { Config, ConfigOptions, Language } from './types.js';

export const configFileName = 'isograph.config.json';
export const artifactFolderName = '__isograph';

interface ConfigJson {
  project_root: string;
  schema: string | string[];
  schema_extensions?: string[];
  artifact_directory?: string | null;
  options?: {
    on_invalid_id_type?: ConfigOptions['onInvalidIdType'];
    no_babel_transform?: boolean;
    include_file_extensions_in_import_statements?: boolean | 'js';
    module?: ConfigOptions['module'];
    generated_file_header?: string | null;
    persisted_documents?: {
      file?: string | null;
      algorithm?: 'md5' | 'sha256';
      include_extra_info?: boolean;
    } | null;
    open_telemetry?: object | null;
    language?: Language;
    scalars?: Record<string, string>;
    keys?: Record<string, string | null>;
  };
}

/** The nearest config file in `from` or a folder above it. */
export function findConfig(from = process.cwd()): string | undefined {
  for (let directory = resolve(from); ; directory = dirname(directory)) {
    const file = join(directory, configFileName);
    if (existsSync(file)) return file;
    if (directory === dirname(directory)) return undefined;
  }
}

const forwardSlashes = (path: string): string => path.replaceAll('\\', '/');

function readOptions({ options = {} }: ConfigJson): ConfigOptions {
  const persisted = options.persisted_documents ?? undefined;
  return {
    onInvalidIdType: options.on_invalid_id_type ?? 'error',
    noBabelTransform: options.no_babel_transform ?? false,
    includeFileExtensionsInImportStatements: options.include_file_extensions_in_import_statements,
    module: options.module ?? 'esmodule',
    generatedFileHeader: options.generated_file_header ?? undefined,
    persistedDocuments: persisted && {
      file: posix.normalize(forwardSlashes(persisted.file ?? 'persisted_documents.json')),
      algorithm: persisted.algorithm ?? 'sha256',
      includeExtraInfo: persisted.include_extra_info ?? false,
    },
    language: options.language,
    scalars: new Map(Object.entries(options.scalars ?? {})),
    keys: new Map(Object.entries(options.keys ?? {})),
  };
}

/** What a JSON Schema can't say. */
function checkSettings(json: JsonDocument<ConfigJson>, options: ConfigOptions): Diagnostic[] {
  const found: Diagnostic[] = [];
  const invalid = (path: string[], expected: string): void => {
    found.push(diagnose('invalid-setting', json.locate(...path), path.join('.'), expected));
  };
  if (json.value.schema.length === 0) invalid(['schema'], 'the path of at least one file');
  if (/[\r\n\u2028\u2029]/.test(options.generatedFileHeader ?? '')) {
    invalid(['options', 'generated_file_header'], 'a single line');
  }
  const file = options.persistedDocuments?.file;
  if (file !== undefined && (/^(\.\.\/|\/|[a-z]:)/i.test(file) || !file.endsWith('.json'))) {
    invalid(['options', 'persisted_documents', 'file'], 'a .json file inside `__isograph`');
  }
  if (json.value.options?.open_telemetry) {
    found.push(diagnose('telemetry-ignored', json.locate().file));
  }
  return found;
}

/**
 * Reads a config file, or the one in a folder. With no path, the nearest one at or above the
 * working directory. Throws a DiagnosticError with all that is wrong in it.
 */
export function loadConfig(path?: string): Config {
  let file = resolve(path ?? findConfig() ?? configFileName);
  if (existsSync(file) && statSync(file).isDirectory()) file = join(file, configFileName);
  if (!existsSync(file)) fail('config-missing', file);
  return parseConfig(readData(file));
}

/** The config that a file would give if it held this text. */
export function parseConfig(source: SourceText): Config {
  const file = resolve(source.path);
  const json = parseJson<ConfigJson>(source, configSchema);
  const options = readOptions(json.value);
  const diagnostics = checkSettings(json, options);
  if (diagnostics.some(isError)) throw new DiagnosticError(diagnostics.filter(isError));

  const directory = dirname(file);
  const absolute = (relative: string): string => resolve(directory, forwardSlashes(relative));
  const { project_root, artifact_directory, schema, schema_extensions = [] } = json.value;
  return {
    file,
    directory,
    projectRoot: absolute(project_root),
    artifactDirectory: join(absolute(artifact_directory ?? project_root), artifactFolderName),
    schema: [schema].flat().map(absolute),
    schemaExtensions: schema_extensions.map(absolute),
    options,
    diagnostics,
  };
}
