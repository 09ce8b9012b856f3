import { createRequire } from 'node:module';
import { join } from 'node:path';
import { loaderPath } from './loader-path.js';
import type { LoaderOptions } from './loader.js';
import type { PluginOptions } from './project.js';
import { relativePath } from './relative-path.js';
import { extendWebpackConfig, isoModuleOfApp, type WebpackConfig } from './webpack-config.js';

export type { PluginOptions };

/** The part of Next's config that we change. */
interface NextConfig {
  readonly webpack?: ((config: WebpackConfig, context: { dir: string }) => WebpackConfig) | null;
  readonly turbopack?: TurbopackConfig;
  readonly experimental?: { readonly turbo?: TurbopackConfig };
}

interface TurbopackConfig {
  readonly rules?: Readonly<Record<string, unknown>>;
  readonly resolveAlias?: Readonly<Record<string, unknown>>;
}

/**
 * Rewrites `iso` literals and resolves `@iso`, under webpack and Turbopack. Takes what
 * next.config.js would export (an object, a promise or a function), and returns the same kind.
 */
export default function withIsograph<Config extends object = object>(
  config?: Config,
  options: PluginOptions = {},
): Config {
  if (typeof config === 'function') {
    const create = config as (...args: unknown[]) => object;
    return ((...args: unknown[]) => withIsograph(create(...args), options)) as Config;
  }
  if (config instanceof Promise) {
    return config.then((settled: object) => withIsograph(settled, options)) as Config;
  }
  return extend(config ?? {}, options) as Config;
}

function extend(config: NextConfig, options: PluginOptions): NextConfig {
  const webpack: NextConfig['webpack'] = (webpackConfig, context) => {
    const result = config.webpack?.(webpackConfig, context) ?? webpackConfig;
    extendWebpackConfig(result, context.dir, options);
    return result;
  };
  const version = nextVersion();
  const { experimental } = config;
  // The key moved in 15.3, and Next warns about whichever it doesn't know.
  if (version < 15.03 || (version < 16 && experimental?.turbo)) {
    const turbo = extendTurbopack(experimental?.turbo, version, options);
    return { ...config, webpack, experimental: { ...experimental, turbo } };
  }
  return { ...config, webpack, turbopack: extendTurbopack(config.turbopack, version, options) };
}

function extendTurbopack(
  config: TurbopackConfig = {},
  version: number,
  options: PluginOptions,
): TurbopackConfig {
  const development = process.env.NODE_ENV === 'development';
  const loaders = [
    { loader: loaderPath(), options: { ...options, development } satisfies LoaderOptions },
  ];
  // Each file that matches goes from Rust to Node and back, so the rule is as narrow as it can be.
  const rule =
    version >= 16
      ? { loaders, condition: { all: [{ not: 'foreign' }, { content: /\biso\b/ }] } }
      : { foreign: false, default: { loaders } };
  const target = isoModuleOfApp(process.cwd(), options);
  const alias = target && { '@iso': relativePath('.', target) };
  return {
    ...config,
    // A glob that is unlikely to be one of the app's own, which it would replace.
    rules: { '*.{tsx,jsx,ts,js,mts,mjs,cts,cjs}': rule, ...config.rules },
    resolveAlias: { ...alias, ...config.resolveAlias },
  };
}

/** 15.3 is 15.03. If Next can't be found from the working directory, the newest is assumed. */
function nextVersion(): number {
  try {
    const require = createRequire(join(process.cwd(), 'next.config.js'));
    const { version } = require('next/package.json') as { version: string };
    const [major = 0, minor = 0] = version.split('.').map(Number);
    return major + minor / 100;
  } catch {
    return Infinity;
  }
}
