// Node spends longer finding and loading small files than running them, so all of our code that
// `iso compile` needs goes into one.
import { join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { importMetaInCommonJs } from './modules.mjs';

/** What cli/ loads with `import()` from its own folder comes from the per-file build. */
const lazyActions = {
  name: 'lazy-actions',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      const fromCli = relative('cli', join(resolveDir, path)).split(sep).join('/');
      if (kind !== 'dynamic-import' || fromCli.startsWith('..')) return undefined;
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
    packages: 'external',
    plugins: [lazyActions],
  });
}
