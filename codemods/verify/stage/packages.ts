import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { buildSync, type BuildFailure } from 'esbuild';

/** A package that the app imports and that can't be loaded. */
export class PackageError extends Error {
  constructor(
    specifier: string,
    cause: unknown,
    readonly isInstalled: boolean,
  ) {
    const text = (cause as BuildFailure).errors?.[0]?.text ?? (cause as Error).message ?? cause;
    super(`"${specifier}" could not be loaded: ${String(text).split('\n')[0]}`);
  }
}

const NO_CODE = '.css .scss .sass .less .svg .png .jpg .gif .webp .woff .woff2 .ttf'.split(' ');

export function isStyleOrAsset(specifier: string): boolean {
  return NO_CODE.some((extension) => specifier.endsWith(extension));
}

/** The package.json of the package that a file would get. */
export function findManifest(specifier: string, from: string): string | undefined {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const folders = createRequire(from).resolve.paths(specifier) ?? [];
  const manifest = folders.map((each) => join(each, name, 'package.json')).find(existsSync);
  return manifest && realpathSync(manifest);
}

/**
 * A package's own files as one CommonJS module, for one that Node can't load: it ships ES modules or
 * JSX, leaves extensions out, or imports styles. What it depends on stays outside, so that React and
 * each other package has one copy.
 */
export function bundlePackage(specifier: string, from: string, manifest: string): string {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(manifest, 'utf8'));
  const { outputFiles } = buildSync({
    entryPoints: [specifier],
    // The folder of a file that exists only at the base is gone, but esbuild needs one that is there.
    absWorkingDir: nearestFolder(dirname(from)),
    bundle: true,
    external: ['react', 'react-dom', ...Object.keys({ ...dependencies, ...peerDependencies })],
    format: 'cjs',
    jsx: 'automatic',
    loader: {
      '.js': 'jsx',
      ...Object.fromEntries(NO_CODE.map((each) => [each, 'empty' as const])),
    },
    supported: { 'dynamic-import': false },
    tsconfigRaw: {},
    write: false,
    outdir: 'unwritten',
    logLevel: 'silent',
  });
  return outputFiles[0]!.text;
}

function nearestFolder(path: string): string {
  return existsSync(path) ? path : nearestFolder(dirname(path));
}
