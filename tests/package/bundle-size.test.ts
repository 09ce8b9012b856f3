import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { checkout } from '../support/scratch.js';

/** As an app ships it: minified for production, with everything but React itself. */
async function bundle(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: checkout },
    absWorkingDir: checkout,
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react'],
    define: { 'process.env.NODE_ENV': '"production"' },
    metafile: true,
    write: false,
  });
  const [output] = Object.values(metafile.outputs);
  return {
    text: outputFiles[0].text,
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: Object.keys(metafile.inputs).filter((file) => file !== '<stdin>'),
    shipped: Object.keys(output.inputs).filter((file) => output.inputs[file].bytesInOutput),
    imports: [...new Set(output.imports.map(({ path }) => path))],
  };
}

const everything = (...entries) =>
  entries.map((entry) => `export * from 'isograph-migrate/${entry}';`).join('\n');

// The aim is the 14.7 kB of @isograph/react, which this does not reach. The budget stops growth.
test('/runtime and /migrate together stay within their budget of 36 kB', async () => {
  const { bytes } = await bundle(everything('runtime', 'migrate'));
  expect(bytes).toBeLessThanOrEqual(36_000);
});

test('the first leaf adds at most 6 kB', async () => {
  const { bytes } = await bundle(
    "export { IsographMigrationRenderer, createMigrationContext } from 'isograph-migrate/migrate';",
  );
  expect(bytes).toBeLessThanOrEqual(6_000);
});

const appImports = `createIsographEnvironment, createIsographStore, IsographEnvironmentProvider,
  useLazyReference, useImperativeReference, useResult, FragmentReader`;
const bundleApp = (more = '') =>
  bundle(`export { ${appImports}, ${more} } from 'isograph-migrate/runtime';`);

// The aim is the 14.9 kB of the same imports from @isograph/react, which this does not reach.
test("a finished app's imports stay within their budget of 18 kB", async () => {
  expect((await bundleApp()).bytes).toBeLessThanOrEqual(18_000);
});

test.each(['useEntrypoint', 'resetStore', 'ifOlderThan', 'refetchQueries'])(
  'only an app that imports %s ships it',
  async (name) => {
    const ships = ({ shipped }) => shipped.some((file) => file.endsWith(`/${name}.js`));
    expect([ships(await bundleApp(name)), ships(await bundleApp())]).toEqual([true, false]);
  },
);

test('an app that edits no list and pages only forwards ships neither', async () => {
  const hooks = 'createIsographEnvironment, useLazyReference, useConnectionSpecPagination';
  const bundleWith = async (more) =>
    (await bundle(`export { ${hooks}, ${more} } from 'isograph-migrate/runtime';`)).text;
  const without = await bundleWith('useResult');
  const all = await bundleWith('addItem, deleteRecord, useBackwardPagination');
  for (const sign of ['NotARecordLink', 'NotAList', 'hasPreviousPage']) {
    expect([all.includes(sign), without.includes(sign)]).toEqual([true, false]);
  }
});

test("in production, a mistake in an app's code is named, and its explanation doesn't ship", async () => {
  const { text } = await bundle(`
    import { loadEntrypoint } from 'isograph-migrate/runtime';
    export const load = () => loadEntrypoint({}, 'Query.Home', {});
  `);
  expect(text).not.toContain('build plugin is set up');
  const withReact = text.replaceAll('"react"', JSON.stringify(import.meta.resolve('react')));
  const { load } = await import(`data:text/javascript,${encodeURIComponent(withReact)}`);
  expect(load).toThrow('Isograph: NotAnEntrypoint(). A development build explains it.');
});

test('the browser entries need only React and its shim, and evaluate no strings', async () => {
  const { text, files, imports } = await bundle(
    `${everything('runtime', 'migrate')} export * as compat from 'isograph-migrate/compat';`,
  );
  expect(imports).toEqual(['react']);
  const allowed = /^dist\/(runtime|migrate)\//;
  expect(files.filter((file) => !allowed.test(file))).toEqual([]);
  expect(text).not.toMatch(/\beval\(|\bFunction\(/);
});

test('a bundle that both imports and requires the entries has one copy of the runtime', async () => {
  const { files } = await bundle(
    `${everything('migrate')} export const runtime = require('isograph-migrate/runtime');`,
  );
  expect(files).toContain('dist/runtime/index.js');
  expect(files.filter((file) => file.startsWith('dist/cjs/'))).toEqual([]);
});
