import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformAsync } from '@babel/core';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { checkout } from '../workspace.js';

export const production: BuildOptions = {
  bundle: true,
  define: { 'process.env.NODE_ENV': '"production"', 'globalThis.__DEV__': 'false' },
  conditions: ['production', 'module'],
  logLevel: 'silent',
};

/** Bundles an app for production. It is not minified, so that a profile of it has names. */
export async function bundleApp(
  project: string,
  entry: string,
  options: BuildOptions,
): Promise<string> {
  const outfile = join(project, 'bundle.cjs');
  await build({
    ...production,
    absWorkingDir: project,
    stdin: { contents: entry, resolveDir: project, loader: 'jsx' },
    outfile,
    platform: 'node',
    jsx: 'automatic',
    external: ['jsdom'],
    tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
    ...options,
  });
  return outfile;
}

export function ourPlugin(): Plugin {
  return createRequire(join(checkout, 'package.json'))('isograph-migrate/esbuild')();
}

/** Runs a peer's Babel plugin over the sources of a project. */
export function babelPlugin(project: string, name: string, options = {}): Plugin {
  // Isograph's looks for its config in the current folder, as it loads.
  const folder = process.cwd();
  process.chdir(project);
  const plugin = createRequire(import.meta.url)(name);
  process.chdir(folder);
  return {
    name,
    setup({ onLoad }) {
      onLoad({ filter: /\.[jt]sx$/ }, async ({ path }) => {
        const result = await transformAsync(await readFile(path, 'utf8'), {
          filename: path,
          cwd: project,
          configFile: false,
          babelrc: false,
          parserOpts: { plugins: ['jsx'] },
          plugins: [[plugin, options]],
        });
        return { contents: result!.code!, loader: 'jsx' };
      });
    },
  };
}
