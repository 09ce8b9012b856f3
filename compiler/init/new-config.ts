import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildClientSchema, printSchema } from 'graphql';
import { parseConfig } from '../config/load.js';
import type { Config } from '../config/types.js';
import { DiagnosticError, isError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { relativePath } from '../plugins/relative-path.js';
import { buildSchemaIndex, readSchemaTexts } from '../schema/read.js';
import { readText } from '../text/encoding.js';
import { guessProjectRoot, takesPlugin, usesReactScripts, type App } from './app.js';
import { downloadSchema, isUrl } from './download.js';
import type { InitOptions } from './index.js';
import { create, type InitStep } from './step.js';

/** Throws a DiagnosticError unless the schema loads under the config. */
export async function newConfig(
  app: App,
  { configFile, schema, projectRoot, headers }: InitOptions & { readonly schema: string },
): Promise<{ config: Config; steps: InitStep[] }> {
  const steps: InitStep[] = [];
  const schemaFile = isUrl(schema) ? join(app.directory, 'schema.graphql') : resolve(schema);
  const downloaded = isUrl(schema) ? await downloadSchema(schema, headers) : undefined;
  if (downloaded !== undefined) steps.push(...saveSchema(schemaFile, downloaded));

  const options: Record<string, unknown> = {};
  if (!takesPlugin(app)) {
    options.no_babel_transform = true;
    // `iso` then reaches the artifacts by itself. `require` does so without loading all at start-up.
    if (usesReactScripts(app)) options.module = 'commonjs';
    steps.push({ kind: 'note', text: withoutPlugin(app) });
  }

  const sources = projectRoot === undefined ? guessProjectRoot(app) : resolve(projectRoot);
  if (!existsSync(sources)) throw initError(sources, 'This folder does not exist.');
  const configText = (): string => {
    const json = {
      $schema: './node_modules/isograph-migrate/dist/isograph.config.schema.json',
      project_root: relativePath(app.directory, sources),
      schema: relativePath(app.directory, schemaFile),
      ...(Object.keys(options).length > 0 && { options }),
    };
    return `${JSON.stringify(json, null, 2)}\n`;
  };
  const load = (): Config => parseConfig({ path: configFile, text: configText() });

  let errors = schemaErrors(load(), downloaded);
  if (errors.some(({ code }) => code === 'invalid-id-type')) {
    options.on_invalid_id_type = 'warn';
    errors = schemaErrors(load(), downloaded);
  }
  if (errors.length > 0) throw new DiagnosticError(errors);

  const summary = `reads the sources in ${relativePath(app.directory, sources)}`;
  return { config: load(), steps: [create(configFile, configText(), summary), ...steps] };
}

export function schemaErrors(config: Config, downloaded?: string): Diagnostic[] {
  const texts =
    downloaded === undefined
      ? readSchemaTexts(config)
      : { sources: [{ path: config.schema[0]!, text: downloaded }], diagnostics: [] };
  const { diagnostics } = buildSchemaIndex(config, texts, { buildClientSchema, printSchema });
  return diagnostics.filter(isError);
}

export function saveSchema(file: string, text: string): InitStep[] {
  if (!existsSync(file)) return [create(file, text, 'holds the downloaded schema')];
  if (readText(file).text === text) return [];
  throw initError(
    file,
    'This file exists, and differs from the downloaded schema.',
    'Pass the file as `--schema` to use it, or move it away to download again.',
  );
}

function withoutPlugin(app: App): string {
  const reason = usesReactScripts(app)
    ? 'Create React App takes no plugin and no alias'
    : 'No Vite, Next, webpack, esbuild or Babel build was found';
  return `${reason}, so "no_babel_transform" is on. Import \`iso\` from __isograph/iso by a relative path, as the codemods will.`;
}

function initError(file: string, message: string, hint?: string): DiagnosticError {
  return new DiagnosticError([{ severity: 'error', code: 'init-refused', file, message, hint }]);
}
