import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { filesIn } from './modules.mjs';

export async function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  try {
    await promisify(execFile)(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck']);
  } catch (error) {
    throw new Error(`tsc could not write the declarations:\n${error.stdout}`, { cause: error });
  }

  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.values(exports).flatMap(
    (conditions) => conditions.import?.replace(/\.js$/, '.d.ts') ?? [],
  );
  const folders = ['dist/runtime', 'dist/migrate', 'dist/compiler', 'dist/codemods'];
  const { pruneDeclarations } = await import('./prune-declarations.mjs');
  pruneDeclarations(filesIn([...folders, 'dist/cli']).filter(isDeclaration), entries);

  // TypeScript reads a declaration as ESM or CommonJS by its place, so each build has its own.
  for (const file of filesIn(folders).filter(isDeclaration)) {
    cpSync(file, join('dist/cjs', relative('dist', file)));
  }
}

function isDeclaration(file) {
  return file.endsWith('.d.ts');
}
