import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file of this package's ES module build, whichever build is running. */
export function builtFile(path: string): string {
  const build = dirname(dirname(fileURLToPath(import.meta.url)));
  return join(basename(build) === 'cjs' ? dirname(build) : build, path);
}
