// Builds dist/. With --no-types it leaves out the declarations, which take most of the time.
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundleCli } from './build/cli.mjs';
import { emitDeclarations } from './build/declarations.mjs';
import { buildCommonJs, buildEsm, filesIn } from './build/modules.mjs';
import { root } from './prepare-checkout.mjs';

process.chdir(root);
const withTypes = !process.argv.includes('--no-types');

if (withTypes) rmSync('dist', { recursive: true, force: true });
await Promise.all([buildEsm(), buildCommonJs(), bundleCli(), withTypes && emitDeclarations()]);
chmodSync('dist/cli/iso.js', 0o755);

const jsonSchemas = filesIn(['compiler', 'codemods']).filter((file) =>
  file.endsWith('.schema.json'),
);
for (const file of jsonSchemas) cpSync(file, join('dist', basename(file)));
