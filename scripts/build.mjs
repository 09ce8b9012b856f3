// Builds dist/. --no-types leaves out the declarations, which take most of the time. --if-stale
// does nothing when dist/ is a full build of these very sources.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundleCli } from './build/cli.mjs';
import { emitDeclarations } from './build/declarations.mjs';
import { buildCommonJs, buildEsm, filesIn } from './build/modules.mjs';
import { stampOfSources } from './build/stamp.mjs';
import { root } from './prepare-checkout.mjs';

process.chdir(root);
const withTypes = !process.argv.includes('--no-types');
const stampFile = 'dist/.stamp';
const stamp = stampOfSources();

const isFresh = existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp;
if (isFresh && process.argv.includes('--if-stale')) process.exit();

rmSync(withTypes ? 'dist' : stampFile, { recursive: true, force: true });
await Promise.all([buildEsm(), buildCommonJs(), bundleCli(), withTypes && emitDeclarations()]);

const jsonSchemas = filesIn(['compiler', 'codemods']).filter((file) =>
  file.endsWith('.schema.json'),
);
for (const file of jsonSchemas) cpSync(file, join('dist', basename(file)));
if (withTypes) writeFileSync(stampFile, stamp);
