import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The loader's CommonJS build, which every version of webpack and Turbopack can load. */
export function loaderPath(): string {
  const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
  const fromEsmBuild = beside('../../cjs/compiler/plugins/loader.js');
  return existsSync(fromEsmBuild) ? fromEsmBuild : beside('./loader.js');
}
