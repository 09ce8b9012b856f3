// Node spends longer finding and loading small files than running them, so all that `iso compile`
// needs goes into one.
import { join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { importMetaInCommonJs } from './modules.mjs';

/** Packages that only some runs load, and that would slow the others by being in the bundle. */
const loadedOnDemand = ['chokidar', '@babel/*', 'magic-string', 'get-tsconfig'];

/** The actions of `init` and `migrate` come from the per-file build when they are called. */
const lazyActions = {
  name: 'lazy-actions',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      const fromCli = relative('cli', join(resolveDir, path)).split(sep).join('/');
      if (kind !== 'dynamic-import' || !/^(init|migrate)\b/.test(fromCli)) return undefined;
      return { path: `./${fromCli}`, external: true };
    });
  },
};

export function bundleCli() {
  return build({
    ...importMetaInCommonJs,
    entryPoints: ['cli/main.ts'],
    outfile: 'dist/cli/bundle.cjs',
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    // The ES module builds of graphql and jsonc-parser can be tree-shaken.
    mainFields: ['module', 'main'],
    define: { ...importMetaInCommonJs.define, 'process.env.NODE_ENV': '"production"' },
    external: loadedOnDemand,
    plugins: [lazyActions],
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
  });
}
