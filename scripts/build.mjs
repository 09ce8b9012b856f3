// Builds dist/. With --no-types it leaves out the declarations, which take most of the time.
import { chmodSync, rmSync } from 'node:fs';
import { bundleCli } from './build/cli.mjs';
import { emitDeclarations } from './build/declarations.mjs';
import { buildCommonJs, buildEsm } from './build/modules.mjs';
import { root } from './prepare-checkout.mjs';

process.chdir(root);
const withTypes = !process.argv.includes('--no-types');

if (withTypes) rmSync('dist', { recursive: true, force: true });
await Promise.all([buildEsm(), buildCommonJs(), bundleCli(), withTypes && emitDeclarations()]);
chmodSync('dist/cli/iso.js', 0o755);
