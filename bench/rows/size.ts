import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, transform } from 'esbuild';
import { ours, type Figure } from '../report/line.js';
import { production } from '../tools/bundle.js';
import type { Row } from './row.js';

/** What an app imports to load pages and send mutations. Isograph has the same names. */
const appImports = [
  'createIsographEnvironment',
  'createIsographStore',
  'IsographEnvironmentProvider',
  'useLazyReference',
  'useImperativeReference',
  'useResult',
  'FragmentReader',
];

export const size: Row = async ({ workspace }) => {
  const folder = workspace.folder('size');
  let bundles = 0;

  /** Minified and gzipped, without React. The bundle has to load, and have these functions. */
  async function weigh(name: string, contents: string, functions: string[]): Promise<Figure> {
    const { outputFiles } = await build({
      ...production,
      stdin: { contents, resolveDir: folder },
      format: 'esm',
      minify: true,
      external: ['react'],
      write: false,
    });
    const { text } = outputFiles![0]!;
    const file = join(folder, `${++bundles}.cjs`);
    writeFileSync(file, (await transform(text, { format: 'cjs' })).code);
    const loaded = createRequire(file)(file);
    for (const path of functions) {
      const value = path.split('.').reduce((object, key) => object?.[key], loaded);
      assert.ok(typeof value === 'function', `The bundle of ${name} lacks ${path}.`);
    }
    return { name, value: gzipSync(text, { level: 9 }).length };
  }

  const whole = (...modules: string[]): string =>
    modules.map((module) => `export * from '${module}';`).join('\n');
  const leaf = ['IsographMigrationRenderer', 'createMigrationContext'];
  const app = (name: string, module: string): Promise<Figure> =>
    weigh(name, `export { ${appImports} } from '${module}';`, appImports);
  return [
    {
      job: "A finished app's imports, minified and gzipped",
      unit: 'bytes',
      limit: 1,
      ours: await app(ours, `${ours}/runtime`),
      peer: await app('Isograph', '@isograph/react'),
    },
    {
      job: '`/runtime` and `/migrate` whole, minified and gzipped',
      unit: 'bytes',
      limit: 1,
      ours: await weigh(ours, whole(`${ours}/runtime`, `${ours}/migrate`), ['useResult', ...leaf]),
      // `export *` can't pass on the names of a CommonJS package.
      peer: await weigh('Isograph', "export * as all from '@isograph/react';", ['all.useResult']),
      others: [
        await weigh(
          'Relay',
          "export * as react from 'react-relay'; export * as core from 'relay-runtime';",
          ['react.useFragment', 'core.Environment'],
        ),
        await weigh('Apollo', whole('@apollo/client', '@apollo/client/react'), [
          'InMemoryCache',
          'useQuery',
        ]),
      ],
    },
    {
      job: 'What the first leaf adds, minified and gzipped',
      unit: 'bytes',
      limit: 6000,
      ours: await weigh(ours, `export { ${leaf} } from '${ours}/migrate';`, leaf),
    },
  ];
};
