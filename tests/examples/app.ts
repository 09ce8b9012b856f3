import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { build, preview } from 'vite';

/** Bundles with React's development build, so that its warnings reach the console. */
export async function bundle(app: string): Promise<void> {
  await build({
    root: app,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"development"' },
    build: { minify: false, reportCompressedSize: false },
  });
}

/** Serves a bundle with the app's own API, whose data starts afresh. */
export async function serve(app: string) {
  const server = await preview({
    root: app,
    logLevel: 'error',
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls!.local[0], close: () => server.close() };
}

/** Each error that `tsc` finds in the app. */
export function typeErrors(app: string): string[] {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: app,
    encoding: 'utf8',
  });
  const errors = stdout.split(/\n(?=\S)/).filter((error) => error.trim() !== '');
  if (status !== 0 && errors.length === 0) throw new Error(`tsc did not run: ${stderr}`);
  return errors;
}
