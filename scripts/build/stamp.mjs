import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { filesIn } from './modules.mjs';

/** A hash of all that the build reads. */
export function stampOfSources() {
  const folders = ['cli', 'codemods', 'compiler', 'migrate', 'runtime', 'scripts/build'];
  const files = ['package.json', 'tsconfig.json', 'scripts/build.mjs', ...filesIn(folders).sort()];
  const hash = createHash('sha256');
  for (const file of files.filter((path) => statSync(path).isFile())) {
    hash.update(`${file}\0`).update(readFileSync(file)).update('\0');
  }
  return hash.digest('hex');
}
