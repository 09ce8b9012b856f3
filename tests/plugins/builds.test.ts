import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { transformSync } from '@babel/core';
import react from '@vitejs/plugin-react';
import { build as esbuild } from 'esbuild';
import { compileProject, loadConfig } from 'isograph-migrate/compiler';
import esbuildPlugin from 'isograph-migrate/esbuild';
import vitePlugin from 'isograph-migrate/vite';
import WebpackPlugin from 'isograph-migrate/webpack';
import { build as vite } from 'vite';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import webpack from 'webpack';
import { createLinkedApp, succeed } from '../support/scratch.js';
import { project, sources, startServer } from './blog.js';

let app, server;
beforeAll(async () => (server = await startServer()));
afterAll(() => server.close());
afterEach(() => app.remove());

const main = `import { createElement } from 'react';
import { prerender } from 'react-dom/static';
import { App } from './App';

void prerender(createElement(App))
  .then(({ prelude }) => new Response(prelude).text())
  .then((html) => console.log(html.replace(/<!--.*?-->/g, '')))
  .then(() => process.exit());
`;

function create(extension, files) {
  app = createLinkedApp({
    ...project,
    ...sources(server.url, extension),
    [`src/main.${extension}`]: main,
    ...files,
  });
}

async function compile() {
  expect((await compileProject(loadConfig(app.root))).diagnostics).toEqual([]);
}

async function expectPage(file) {
  expect(await succeed(process.execPath, [file], app.root)).toBe(
    '<main><h1>TIDES</h1><button>by Mina, 0</button></main><aside><button>by Ravi, 0</button></aside>\n',
  );
}

test('esbuild builds an app that has JSX in .js files', async () => {
  create('js');
  await compile();
  await esbuild({
    absWorkingDir: app.root,
    entryPoints: ['src/main.js'],
    outfile: 'out.cjs',
    bundle: true,
    platform: 'node',
    jsx: 'automatic',
    plugins: [esbuildPlugin()],
  });
  await expectPage('out.cjs');
});

function buildWithVite() {
  return vite({
    root: app.root,
    configFile: false,
    logLevel: 'silent',
    plugins: [react(), vitePlugin()],
    build: { ssr: 'src/main.tsx', outDir: 'out' },
  });
}

test('Vite compiles the artifacts itself, and builds the app', async () => {
  create('tsx');
  await buildWithVite();
  await expectPage('out/main.mjs');
});

test('a compile error fails the Vite build, with its place', async () => {
  create('tsx');
  app.write({
    'src/Byline.tsx': app.read('src/Byline.tsx').replace('  authorName', '  authorNam'),
  });
  await expect(buildWithVite()).rejects.toThrow(/Byline\.tsx:6:5.*`authorName`/s);
});

function buildWithWebpack(loaderOptions) {
  const config = {
    context: app.root,
    mode: 'none',
    target: 'node',
    entry: './src/main.tsx',
    output: { path: app.root, filename: 'out.cjs' },
    externals: /^react(-dom)?(\/|$)/,
    externalsType: 'commonjs',
    resolve: { extensions: ['.tsx', '.ts', '.js'] },
    module: { rules: [{ test: /\.tsx?$/, loader: 'ts-loader', options: loaderOptions }] },
    plugins: [new WebpackPlugin()],
  };
  return new Promise((resolve, reject) =>
    webpack(config, (error, stats) =>
      error ? reject(error) : resolve(stats.toJson().errors.map(({ message }) => message)),
    ),
  );
}

const tsconfig = JSON.stringify({
  compilerOptions: {
    strict: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    jsx: 'react-jsx',
    types: ['node'],
    paths: { '@iso': ['./src/__isograph/iso.ts'] },
  },
});

test('webpack builds the app, and ts-loader still has the types of each resolver', async () => {
  const wrong = 'export const wrong = iso(`field Post.wrong { id }`)(({ data }) => data.likes);';
  create('tsx', { 'tsconfig.json': tsconfig });
  app.write({ 'src/App.tsx': app.read('src/App.tsx') + wrong });
  await compile();
  expect(await buildWithWebpack({})).toEqual([expect.stringMatching(/TS2339: Property 'likes'/)]);
  await expectPage('out.cjs');
});

test('webpack reports a malformed literal with its place, and no stack', async () => {
  create('tsx', { 'tsconfig.json': tsconfig });
  await compile();
  app.write({ 'src/Byline.tsx': app.read('src/Byline.tsx').replace('@component {', '@component') });
  const [error, ...others] = await buildWithWebpack({ transpileOnly: true });
  expect(error).toMatch(/Byline\.tsx:6:5/);
  expect(error).not.toMatch(/^\s+at /m);
  expect(others).toEqual([]);
});

test('Babel, loaded by name, turns the app into CommonJS that runs with no bundler', async () => {
  create('js');
  await compile();
  for (const file of Object.keys(app.snapshot()).filter((name) => name.endsWith('.js'))) {
    const { code } = transformSync(app.read(file), {
      cwd: app.root,
      filename: app.path(file),
      configFile: false,
      parserOpts: { plugins: ['jsx'] },
      plugins: ['isograph-migrate/babel', '@babel/plugin-transform-modules-commonjs'],
    });
    const stdin = { contents: code, loader: 'jsx' };
    await esbuild({ stdin, outfile: app.path(`lib/${file}`), jsx: 'automatic', format: 'cjs' });
  }
  await expectPage('lib/src/main.js');
});

test.each(['babel', 'esbuild', 'next', 'vite', 'webpack'])(
  '/%s is a function, whether imported or required',
  async (name) => {
    app = createLinkedApp({ 'a.mjs': `export { default } from 'isograph-migrate/${name}';` });
    const required = createRequire(app.path('a.cjs'))(`isograph-migrate/${name}`);
    const imported = await import(pathToFileURL(app.path('a.mjs')).href);
    expect([typeof required, typeof imported.default]).toEqual(['function', 'function']);
    expect(required.default).toBe(required);
  },
);
