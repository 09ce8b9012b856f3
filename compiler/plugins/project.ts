import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { artifactExtension, chooseExtensions } from '../artifacts/extensions.js';
import { configFileName, findConfig, loadConfig } from '../config/load.js';
import type { Config, Language } from '../config/types.js';
import { isInside } from '../sources/list.js';
import { relativePath } from './relative-path.js';

export interface PluginOptions {
  /** The config file. By default, the nearest one above each source file. */
  readonly config?: string;
}

const loaded = new Map<string, { readonly modified: number; readonly config: Config }>();

function currentConfig(file: string): Config {
  const modified = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? NaN;
  let entry = loaded.get(file);
  if (entry?.modified !== modified) {
    entry = { modified, config: loadConfig(file) };
    loaded.set(file, entry);
  }
  return entry.config;
}

/** The config of the app whose build tool runs in `root`. Throws a DiagnosticError if none. */
export function configOfApp(root: string, options: PluginOptions): Config {
  const found = options.config ?? findConfig(root) ?? findConfig() ?? configFileName;
  return currentConfig(resolve(root, found));
}

/** One build may span several projects, as in a monorepo, so each file has its own. */
export function configOfFile(file: string, root: string, options: PluginOptions): Config {
  const nearest = options.config === undefined ? findConfig(dirname(file)) : undefined;
  if (nearest === undefined) return configOfApp(root, options);
  const config = currentConfig(nearest);
  // `project_root` may lie outside its config's folder, and under that of another.
  const own = isInside(config.projectRoot, file) ? undefined : findConfig(root);
  return own && isInside(currentConfig(own).projectRoot, file) ? currentConfig(own) : config;
}

/** The generated module that `@iso` stands for. */
export function isoModule(config: Config): string {
  return join(config.artifactDirectory, languageOf(config) === 'javascript' ? 'iso.js' : 'iso.ts');
}

/** How `file` imports an artifact, which is named by its path without an extension. */
export function artifactSpecifier(config: Config, file: string, artifact: string): string {
  const path = relativePath(dirname(file), join(config.artifactDirectory, artifact));
  return path + importExtension(config);
}

// Asks the artifacts and not the sources, which would all have to be listed.
function languageOf({ options, artifactDirectory }: Config): Language {
  const isJavaScript = existsSync(join(artifactDirectory, 'iso.js'));
  return options.language ?? (isJavaScript ? 'javascript' : 'typescript');
}

// Kept, because the answer for TypeScript takes a look at tsconfig.json.
const typeScriptExtensions = new WeakMap<Config, string>();

function importExtension(config: Config): string {
  const language = languageOf(config);
  const choose = (): string => artifactExtension(chooseExtensions(config, language), language);
  if (language === 'javascript') return choose();
  if (!typeScriptExtensions.has(config)) typeScriptExtensions.set(config, choose());
  return typeScriptExtensions.get(config)!;
}
