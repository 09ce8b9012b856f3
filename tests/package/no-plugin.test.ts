import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { createLinkedApp, succeed } from '../support/scratch.js';
import { components, html, main } from './legacy-app.js';

test.each([
  ['Create React App', 'js', { 'react-scripts': '5' }],
  ['an unknown build', 'tsx', {}],
] as const)('%s migrates with no plugin and no alias', async (_, extension, dependencies) => {
  const app = createLinkedApp({
    ...components(extension),
    [`src/main.${extension}`]: main(''),
    'package.json': JSON.stringify({ dependencies }),
  });
  onTestFinished(app.remove);
  expect((await app.iso('init', '--schema', 'schema.graphql')).status).toBe(0);
  expect((await app.iso('migrate', 'apply', '--all')).stdout).toMatch(/^Migrated 2 components/);
  expect(app.read(`src/Byline.${extension}`)).toContain("from './__isograph/iso'");

  await build({
    entryPoints: [app.path(`src/main.${extension}`)],
    outfile: app.path('out.cjs'),
    bundle: true,
    platform: 'node',
    jsx: 'automatic',
    loader: { '.js': 'jsx' },
    tsconfigRaw: {},
  });
  expect(await succeed(process.execPath, ['out.cjs'], app.root)).toBe(`${html}\n`);
});
