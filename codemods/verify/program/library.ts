import { build } from 'esbuild';
import { builtFile } from '../../built-file.js';

/** Our browser entries as one module, in which only React is left to be found. */
export async function bundleLibrary(): Promise<string> {
  const contents = `
    export * as runtime from './runtime/index.js';
    export * as compat from './runtime/compat/index.js';
    export * as requests from './migrate/requests/index.js';
    export * as migrate from './migrate/index.js';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: builtFile('.') },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    external: ['react'],
    write: false,
    logLevel: 'silent',
  });
  return outputFiles.map(({ text }) => text).join('');
}
