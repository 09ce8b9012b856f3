// Node spends longer finding and loading small files than running them, so the command line is two
// CommonJS bundles: main.js with what `iso compile` needs, and actions.js with the other commands.
import { chmodSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { importMetaInCommonJs } from './modules.mjs';

const require = createRequire(import.meta.url);

/** The compiler imports these, but a run without errors may never call them. */
const rarelyUsed = /^(@babel\/(code-frame|parser)|get-tsconfig|node:crypto|picomatch)$/;

/** Stands getters in for such a package, so that it loads on first use. */
const loadOnFirstUse = {
  name: 'load-on-first-use',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: rarelyUsed }, ({ path, namespace }) =>
      namespace === 'lazy' ? { path, external: true } : { path, namespace: 'lazy' },
    );
    onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `let loaded;
        for (const name of ${JSON.stringify(Object.keys(require(path)))}) {
          const get = () => (loaded ??= require(${JSON.stringify(path)}))[name];
          Object.defineProperty(exports, name, { enumerable: true, get });
        }`,
    }));
  },
};

/** Sends each `import()` of a module of cli/ to actions.js, and adds that module to `actions`. */
function deferActions(actions) {
  return {
    name: 'defer-actions',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ kind, path, resolveDir, namespace }) => {
        if (namespace === 'action') return { path, external: true };
        if (kind !== 'dynamic-import') return undefined;
        const file = relative('.', join(resolveDir, path)).split(sep).join('/');
        if (!file.startsWith('cli/')) return undefined;
        actions.add(file);
        return { path: file, namespace: 'action' };
      });
      onLoad({ filter: /./, namespace: 'action' }, ({ path }) => ({
        contents: `module.exports = require('./actions.js')['${path}']();`,
      }));
    },
  };
}

export async function bundleCli() {
  const shared = {
    ...importMetaInCommonJs,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    packages: 'external',
  };
  const actions = new Set();
  await build({
    ...shared,
    entryPoints: ['cli/iso.ts', 'cli/main.ts'],
    outdir: 'dist/cli',
    plugins: [loadOnFirstUse, deferActions(actions)],
  });
  // Of this bundle, only what an action imports is run.
  const table = [...actions]
    .sort()
    .map((file) => `exports['${file}'] = () => require('./${file}');`);
  await build({
    ...shared,
    stdin: { contents: table.join('\n'), resolveDir: '.' },
    outfile: 'dist/cli/actions.js',
  });
  writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n');
  chmodSync('dist/cli/iso.js', 0o755);
}
