import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import { planInit } from 'isograph-migrate/compiler';
import { expect, test } from 'vitest';
import { createApp } from '../support/scratch.js';

/** The new text of each file that init would write, and its manual steps. */
async function plan(files, packages = []) {
  const names = ['isograph-migrate', ...packages];
  const app = createApp(tmpdir(), {
    'package.json': JSON.stringify({
      dependencies: Object.fromEntries(names.map((n) => [n, '*'])),
    }),
    'schema.graphql': 'type Query { title: String }',
    'src/index.ts': '',
    ...files,
  });
  const options = {
    configFile: app.path('isograph.config.json'),
    schema: app.path('schema.graphql'),
  };
  try {
    const steps = await planInit(options);
    const edits = steps.filter(({ kind }) => kind === 'edit');
    const texts = Object.fromEntries(edits.map(({ path, after }) => [basename(path), after]));
    app.write(texts);
    expect((await planInit(options)).filter(({ kind }) => kind === 'edit')).toEqual([]);
    return { texts, manual: steps.flatMap((step) => step.instruction ?? []) };
  } finally {
    app.remove();
  }
}

// What init must add stands between « and ».
const before = (text) => text.replace(/«[^]*?»/g, '');
const after = (text) => text.replace(/[«»]/g, '');

const vite = "«import isograph from 'isograph-migrate/vite';\n\n»";

test.each([
  [
    'vite.config.ts',
    `import { defineConfig } from "vite" // Why.«
import isograph from "isograph-migrate/vite"»

export default defineConfig({ plugins: [«isograph(), »react()] })`,
  ],
  [
    'vite.config.js',
    `${vite}export default defineConfig(({ mode }) => ({
    plugins: [«
        isograph(),»
        react(),
    ].filter(Boolean),
}));`,
  ],
  [
    'vite.config.mts',
    `${vite}const config = {
  base: '/',«
  plugins: [isograph()],»
} satisfies UserConfig;
export default config;`,
  ],
  [
    'vite.config.js',
    `${vite}export default async function () {
  const name = () => { return 'a'; };
  if (ci) return { ...base, plugins: [«isograph()»] };
  return { base: name()«, plugins: [isograph()]» };
};`,
  ],
  [
    'vite.config.js',
    `${vite}export default mergeConfig(base, {«
  plugins: [isograph()]
»});`,
  ],
  [
    'vite.config.js',
    `// Licence.\n«import _isograph from 'isograph-migrate/vite';\n\n»const isograph = 1;
// Not yet: 'isograph-migrate/vite'
export default { plugins: [«_isograph()»] };`,
  ],
  [
    'vitest.config.ts',
    `${vite}export default { test: {}«, plugins: [isograph()]» };`,
    'vite.config.js',
  ],
  [
    'next.config.js',
    `// @ts-check
«const withIsograph = require('isograph-migrate/next');

»/** @type {import('next').NextConfig} */
const config = {};
module.exports = «withIsograph(»withMDX(config)«)»;`,
  ],
  [
    'next.config.ts',
    `import type { NextConfig } from "next";«
import withIsograph from "isograph-migrate/next";»
export default «withIsograph(»async (phase: string): Promise<NextConfig> => ({})«)»;`,
  ],
  [
    'webpack.config.js',
    `const Html = require('html-webpack-plugin');«
const isograph = require('isograph-migrate/webpack');»
module.exports = (env) => (env.ci ? { plugins: [«isograph(), »new Html()] } : { plugins: [«isograph()»] });`,
  ],
  [
    'babel.config.js',
    `module.exports = function (api) {
  api.cache(true);
  return {
    presets: ["expo"],«
    plugins: ["isograph-migrate/babel"],»
  };
};`,
  ],
  ['.babelrc', `// JSON5\n{ plugins: [«"isograph-migrate/babel", »['a', {}],], }`],
  ['package.json', `{ "babel": { "presets": []«, "plugins": ["isograph-migrate/babel"]» } }`],
  [
    'tsconfig.json',
    `{ "compilerOptions": { "baseUrl": "src", "paths": { "@/*": ["./*"]«, "@iso": ["./__isograph/iso.ts"]» } } }`,
  ],
  [
    'tsconfig.json',
    `{
\t"include": ["src"],«
\t"compilerOptions": {
\t\t"paths": {
\t\t\t"@iso": ["./src/__isograph/iso.ts"]
\t\t}
\t},»
}`,
  ],
])('edits %s in its own style (%#)', async (name, text, beside) => {
  const { texts } = await plan({
    [name]: before(text),
    ...(beside && { [beside]: 'export default {}' }),
  });
  expect(texts[name]).toBe(after(text));
});

test.each([
  ['vite.config.js', 'export default { ...base };'],
  ['vite.config.js', 'export default { plugins: [], ...base };'],
  ['vite.config.js', 'export default { plugins };'],
  ['vite.config.js', 'export default withPreset({ plugins: [] });'],
  ['vite.config.js', 'const config = {}; config.plugins = [a]; export default config;'],
  ['vite.config.js', 'let config = {}; config = other; export default config;'],
  ['vite.config.js', 'const a = b, b = a; export default a;'],
  ['vite.config.js', 'export default () => { if (a) return {}; return base; };'],
  ['vite.config.js', 'export default {'],
  ['next.config.js', 'if (a) module.exports = {}; else module.exports = b;'],
  ['webpack.config.js', 'module.exports = {}; module.exports.plugins = [];'],
  ['.babelrc', '{ "plugins": "a" }'],
  ['tsconfig.json', '{ "extends": "./base.json" }'],
  ['tsconfig.json', '{ "extends": "missing" }'],
])('leaves %s to the user when it is `%s`', async (name, text) => {
  const base = '{ "compilerOptions": { "paths": { "a": ["./a"] } } }';
  const { texts, manual } = await plan({ [name]: text, 'base.json': base });
  expect(texts[name]).toBeUndefined();
  expect(manual).toEqual([expect.stringContaining(name)]);
});

test('creates the config of a Next app that has none, and covers folders beside src', async () => {
  const { texts } = await plan({ 'pages/index.tsx': '' }, ['next']);
  expect(texts['next.config.mjs']).toContain('export default withIsograph({});');
  expect(JSON.parse(texts['isograph.config.json']).project_root).toBe('.');
});

test('an app that builds with babel-loader needs only the Babel plugin', async () => {
  const files = { '.babelrc': '{}', 'webpack.config.js': 'module.exports = merge(a, b);' };
  const { texts, manual } = await plan(files, ['webpack', 'babel-loader']);
  expect(Object.keys(texts)).toEqual(['isograph.config.json', '.babelrc']);
  expect(manual).toEqual([]);
});

test('an app with no build that it knows goes without a plugin', async () => {
  const { texts } = await plan({}, ['parcel']);
  expect(JSON.parse(texts['isograph.config.json']).options).toEqual({ no_babel_transform: true });
});
