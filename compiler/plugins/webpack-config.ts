import { findConfig } from '../config/load.js';
import { withBuildErrors } from './failure.js';
import { foreignFile, sourceFile } from './file-patterns.js';
import { loaderPath } from './loader-path.js';
import type { LoaderOptions } from './loader.js';
import { configOfApp, isoModule, type PluginOptions } from './project.js';

/** The part of webpack's options that we change. */
export interface WebpackConfig {
  mode?: string;
  module: { rules: unknown[] };
  resolve: { alias?: object | { name: string }[] };
}

export function extendWebpackConfig(
  config: WebpackConfig,
  root: string,
  options: PluginOptions,
): void {
  const development = config.mode === 'development';
  config.module.rules.push({
    test: sourceFile,
    exclude: foreignFile,
    enforce: 'pre',
    use: { loader: loaderPath(), options: { ...options, development } satisfies LoaderOptions },
  });

  const target = isoModuleOfApp(root, options);
  if (target === undefined) return;
  const { alias = {} } = config.resolve;
  config.resolve.alias = Array.isArray(alias)
    ? [...alias, { name: '@iso', onlyModule: true, alias: target }]
    : { ...alias, '@iso$': target };
}

/** Undefined where the config files are further down, each beside the sources of its package. */
export function isoModuleOfApp(root: string, options: PluginOptions): string | undefined {
  if (options.config === undefined && findConfig(root) === undefined) return undefined;
  return withBuildErrors(() => isoModule(configOfApp(root, options)));
}
