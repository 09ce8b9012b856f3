import type { PluginOptions } from './project.js';
import { extendWebpackConfig, type WebpackConfig } from './webpack-config.js';

export type { PluginOptions };

export interface WebpackPlugin {
  apply(compiler: { readonly context: string; readonly options: object }): void;
}

function isograph(options: PluginOptions = {}): WebpackPlugin {
  return {
    apply: ({ context, options: config }) =>
      extendWebpackConfig(config as WebpackConfig, context, options),
  };
}

/** Rewrites `iso` literals, and resolves `@iso`. Works with and without `new`. */
export default isograph as {
  (options?: PluginOptions): WebpackPlugin;
  new (options?: PluginOptions): WebpackPlugin;
};
