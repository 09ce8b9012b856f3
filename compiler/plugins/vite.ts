import { join, resolve } from 'node:path';
import type { Plugin, UserConfig } from 'vite';
import type { Config } from '../config/types.js';
import { isError } from '../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../diagnostics/format.js';
import { schemaLocations } from '../schema/paths.js';
import { Workspace } from '../watch/workspace.js';
import { buildError, withBuildErrors } from './failure.js';
import { sourceFile } from './file-patterns.js';
import { configOfApp, configOfFile, isoModule, type PluginOptions } from './project.js';
import { relativePath } from './relative-path.js';
import { planRewrite } from './rewrite.js';
import { splice } from './splice.js';
import { DevCompiler } from './vite-dev.js';

export type { PluginOptions };

/** Opaque, so that it fits the `plugins` of every version of Vite. */
export interface VitePlugin {
  readonly name: string;
}

/** Runs the compiler, rewrites `iso` literals, and resolves `@iso`. */
export default function isograph(options: PluginOptions = {}): VitePlugin {
  let root: string;
  let workspace: Workspace;
  let dev: DevCompiler | undefined;
  const configOf = (file: string): Config => configOfFile(file, root, options);

  const plugin: Plugin = {
    name: 'isograph-migrate',
    enforce: 'pre',
    // `vite preview` only serves files, where there may be no sources.
    apply: (_, { isPreview }) => !isPreview,

    config(config) {
      root = resolve(config.root ?? '.');
      workspace = new Workspace(withBuildErrors(() => configOfApp(root, options)));
      return { optimizeDeps: { entries: scanEntries(config, root, workspace.config) } };
    },

    async configureServer(server) {
      dev = new DevCompiler(workspace, server);
      await dev.start();
    },

    async buildStart() {
      if (dev) return;
      const { diagnostics } = await workspace.update();
      const errors = diagnostics.filter(isError);
      if (errors.length > 0) throw buildError(errors);
      for (const diagnostic of diagnostics) this.warn(formatDiagnostic(diagnostic));
      // For `vite build --watch`.
      const { config } = workspace;
      for (const path of [config.file, ...schemaLocations(config)]) this.addWatchFile(path);
    },

    resolveId(id, importer = join(root, '_'), context) {
      if (id !== '@iso') return undefined;
      // Until a compilation succeeds there is no such file, which would fail Vite's whole scan.
      if ('scan' in context && context.scan) return { id, external: true };
      // Through Vite's own resolver, which gives the path the form that its other ids have.
      return this.resolve(
        withBuildErrors(() => isoModule(configOf(importer))),
        importer,
      );
    },

    transform: {
      // Before React's plugin wherever that is listed: Fast Refresh must see the bare resolver.
      order: 'pre',
      handler(text, id) {
        const [file = '', query = ''] = id.split('?');
        if (!sourceFile.test(file) || id.startsWith('\0')) return undefined;
        if (/(^|&)(raw|url)\b/.test(query)) return undefined;
        const rewrite = withBuildErrors(() => planRewrite(text, file, () => configOf(file)));
        if (!rewrite) return undefined;
        // Otherwise the overlay would show only that an artifact is missing.
        if (dev?.errors.length && rewrite.uses.length > 0) throw buildError(dev.errors);
        return splice(text, file, rewrite, dev ? 'development' : 'build');
      },
    },

    handleHotUpdate: (context) => dev?.hotUpdate(context),
  };
  return plugin;
}

/**
 * Vite looks for packages to pre-bundle in sources that aren't rewritten yet, so it would miss what
 * fields import, and reload the page on finding each. Naming any entry turns off its defaults.
 */
function scanEntries({ optimizeDeps, build }: UserConfig, root: string, config: Config): string[] {
  const glob = (path: string): string =>
    relativePath(root, resolve(root, path)).replace(/[()[\]{}*?!]/g, '\\$&');
  const input = build?.rollupOptions?.input;
  const defaults = input
    ? (typeof input === 'string' ? [input] : Object.values(input)).map(glob)
    : ['**/*.html', '!**/__tests__/**', '!**/coverage/**'];
  const artifacts = `${glob(config.artifactDirectory)}/**/*.{ts,js}`;
  // Vite adds these to the app's own.
  return [...(optimizeDeps?.entries ? [] : defaults), artifacts, '!**/*{_type,.d}.ts'];
}
