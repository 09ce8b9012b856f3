import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { configFileName, findConfig, loadConfig } from '../config/load.js';
import type { Config } from '../config/types.js';
import { isInside } from '../sources/list.js';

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
  return join(config.artifactDirectory, isJavaScript(config) ? 'iso.js' : 'iso.ts');
}

/** How `file` imports an artifact, which is named by its path without an extension. */
export function artifactSpecifier(config: Config, file: string, artifact: string): string {
  const steps = relative(dirname(file), join(config.artifactDirectory, artifact));
  const path = steps.split(sep).join('/');
  return `${path.startsWith('../') ? '' : './'}${path}${importExtension(config)}`;
}

// Asks the artifacts and not the sources, which would all have to be listed.
function isJavaScript({ options, artifactDirectory }: Config): boolean {
  if (options.language) return options.language === 'javascript';
  return existsSync(join(artifactDirectory, 'iso.js'));
}

function importExtension(config: Config): string {
  const option = config.options.includeFileExtensionsInImportStatements;
  if (isJavaScript(config) || option === 'js') return '.js';
  return option ? '.ts' : '';
}
