import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { loadConfig } from '../config/load.js';
import type { Config } from '../config/types.js';
import { DiagnosticError } from '../diagnostics/diagnostic.js';
import { projectLanguage } from '../sources/list.js';
import { addAlias } from './alias.js';
import { readApp, takesPlugin, usesReactScripts, type App } from './app.js';
import { downloadSchema, endpointIn, isUrl } from './download.js';
import { addEndpoint } from './endpoint.js';
import { newConfig, saveSchema, schemaErrors } from './new-config.js';
import { addPlugins } from './plugins.js';
import { ignoreArtifacts } from './prettier.js';
import { manual, type InitStep } from './step.js';

export interface InitOptions {
  /** The config file, which may not exist yet. The app is the folder that it is in. */
  readonly configFile: string;
  /** A path or a URL. Required unless the config file exists. */
  readonly schema?: string;
  readonly projectRoot?: string;
  /** Where GraphQL is served. By default, a `schema` that is an endpoint. */
  readonly endpoint?: string;
  /** For the download of the schema. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** Works out what the app beside `configFile` still needs. Writes nothing. */
export async function planInit(options: InitOptions): Promise<InitStep[]> {
  const { schema } = options;
  const configFile = resolve(options.configFile);
  const app = readApp(dirname(configFile));
  const { config, steps } =
    schema === undefined || existsSync(configFile)
      ? await keptConfig(options)
      : await newConfig(app, { ...options, configFile, schema });
  const endpoint = options.endpoint ?? endpointIn(schema ?? '');
  return [
    ...steps,
    ...(endpoint === null ? [] : addEndpoint(app.directory, endpoint, !options.endpoint)),
    ...(usesReactScripts(app) ? [] : addAlias(config, projectLanguage(config))),
    ...(takesPlugin(app) && !config.options.noBabelTransform ? addPlugins(app) : []),
    ...ignoreArtifacts(app, config),
    ...missingPieces(app, config),
  ];
}

/** A config that exists is the user's, and is never changed. */
async function keptConfig(options: InitOptions): Promise<{ config: Config; steps: InitStep[] }> {
  const { configFile, schema, headers, projectRoot } = options;
  const config = loadConfig(configFile);
  const [schemaFile] = config.schema as [string];
  const isMissing = schema !== undefined && isUrl(schema) && !existsSync(schemaFile);
  const downloaded = isMissing ? await downloadSchema(schema, headers) : undefined;
  const errors = schemaErrors(config, downloaded);
  if (errors.length > 0) throw new DiagnosticError(errors);

  const steps = downloaded === undefined ? [] : saveSchema(schemaFile, downloaded);
  const kept = (what: string): InitStep => ({
    kind: 'note',
    text: `${basename(configFile)} already names its ${what}, which is kept.`,
  });
  if (schema !== undefined && !isMissing && !config.schema.includes(resolve(schema))) {
    steps.push(kept('schema'));
  }
  if (projectRoot !== undefined && resolve(projectRoot) !== config.projectRoot) {
    steps.push(kept('project root'));
  }
  return { config, steps };
}

function missingPieces(app: App, config: Config): InitStep[] {
  const steps: InitStep[] = [];
  if (app.manifest && !app.packages.has('isograph-migrate')) {
    steps.push(manual('Add the package to the app:', 'npm install isograph-migrate'));
  }
  if (!takesPlugin(app) && !config.options.noBabelTransform) {
    const sentence = `No build that takes a plugin was found. Add this to ${basename(config.file)}:`;
    steps.push(manual(sentence, '"options": { "no_babel_transform": true }'));
  }
  return steps;
}
