import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseJson } from '../text/json.js';
import { readFirst, type AppFile } from './step.js';

/** What init can tell about an app from its top folder. */
export interface App {
  readonly directory: string;
  readonly manifest: AppFile | undefined;
  readonly packages: ReadonlySet<string>;
  readonly next: AppFile | undefined;
  readonly vite: AppFile | undefined;
  readonly vitest: AppFile | undefined;
  readonly webpack: AppFile | undefined;
  readonly babel: AppFile | undefined;
}

interface Manifest {
  readonly babel?: unknown;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

const moduleNames = (stem: string): string[] =>
  ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((extension) => `${stem}.${extension}`);

const babelNames = [
  ...moduleNames('babel.config'),
  'babel.config.json',
  '.babelrc',
  ...moduleNames('.babelrc'),
  '.babelrc.json',
];

export function readApp(directory: string): App {
  const manifest = readFirst(directory, ['package.json']);
  const json = (manifest && parseJson<Manifest | null>(manifest).value) ?? {};
  return {
    directory,
    manifest,
    packages: new Set(Object.keys({ ...json.dependencies, ...json.devDependencies })),
    next: readFirst(directory, moduleNames('next.config')),
    vite: readFirst(directory, moduleNames('vite.config')),
    vitest: readFirst(directory, moduleNames('vitest.config')),
    webpack: readFirst(directory, moduleNames('webpack.config')),
    babel: readFirst(directory, babelNames) ?? (json.babel ? manifest : undefined),
  };
}

export function usesNext({ next, packages }: App): boolean {
  return next !== undefined || packages.has('next');
}

/** Vite alone among the packages may be there only for Vitest or Storybook. */
export function usesVite({ vite, packages, directory }: App): boolean {
  return vite !== undefined || (packages.has('vite') && existsSync(join(directory, 'index.html')));
}

/** Create React App reads no Babel or webpack config, and removes `paths` from tsconfig.json. */
export function usesReactScripts({ packages }: App): boolean {
  return packages.has('react-scripts');
}

export function takesPlugin(app: App): boolean {
  if (usesReactScripts(app)) return false;
  const hasBundler = app.packages.has('webpack') || app.packages.has('esbuild');
  return usesNext(app) || usesVite(app) || hasBundler || !!(app.webpack ?? app.babel);
}

/** The narrowest folder that is likely to hold all of the app's components. */
export function guessProjectRoot(app: App): string {
  const has = (folder: string): boolean => existsSync(join(app.directory, folder));
  if (usesNext(app) && (has('app') || has('pages'))) return app.directory;
  return join(app.directory, ['src', 'app', 'client', 'source'].find(has) ?? '.');
}
