import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A file of this package's ES module build, whichever build is running. */
export function builtFile(path: string): string {
  const manifest = createRequire(import.meta.url).resolve('isograph-migrate/package.json');
  return join(dirname(manifest), 'dist', path);
}
