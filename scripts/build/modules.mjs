// One output file per source file: the entries then share one copy of the runtime, and an app's
// bundler drops the files that it doesn't use.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';

const browserFolders = ['runtime', 'migrate'];
const nodeFolders = ['compiler', 'codemods'];

export function filesIn(folders) {
  return folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
    );
}

function sourcesIn(folders) {
  return filesIn(folders).filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'));
}

export function buildEsm() {
  return build({
    entryPoints: sourcesIn([...browserFolders, ...nodeFolders]),
    outdir: 'dist',
    outbase: '.',
    format: 'esm',
    // The default platform would fix the value of process.env.NODE_ENV, which is the app's to set.
    platform: 'neutral',
    target: 'es2022',
  });
}

export const importMetaInCommonJs = {
  define: {
    'import.meta.url': '__fileUrl',
    'import.meta.dirname': '__dirname',
    'import.meta.filename': '__filename',
  },
  banner: {
    js: `"use strict";\nconst __fileUrl = require("node:url").pathToFileURL(__filename).href;`,
  },
};

export async function buildCommonJs() {
  const shared = { outdir: 'dist/cjs', outbase: '.', format: 'cjs', platform: 'node' };
  await Promise.all([
    // webpack 4, which takes this build, can't parse anything newer.
    build({ ...shared, entryPoints: sourcesIn(browserFolders), target: 'es2019' }),
    build({
      ...shared,
      ...importMetaInCommonJs,
      entryPoints: sourcesIn(nodeFolders),
      target: 'node20',
    }),
  ]);
  write('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
  writeCallableEntries();
}

/** Makes `require('isograph-migrate/webpack')` the plugin itself, as config files expect. */
function writeCallableEntries() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const files = Object.values(exports).map((conditions) => conditions.require);
  for (const file of files.filter((target) => target?.endsWith('.cjs'))) {
    const source = `./${basename(file, '.cjs')}.js`;
    write(
      file,
      `const entry = require('${source}');\nmodule.exports = Object.assign(entry.default, entry);\n`,
    );
    write(file.replace(/cjs$/, 'd.cts'), `import entry from '${source}';\nexport = entry;\n`);
  }
}

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
