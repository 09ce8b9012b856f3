import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { buildSchema, graphqlSync } from 'graphql';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createSchema, createYoga } from 'graphql-yoga';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { checkout, createApp, run } from '../support/scratch.js';

const schema = 'type Query {\n  title: String\n}\n';
const manifest = (...names) =>
  JSON.stringify({
    dependencies: Object.fromEntries(['isograph-migrate', ...names].map((name) => [name, '*'])),
  });

let app;
afterEach(() => app.remove());

function create(files) {
  app = createApp(tmpdir(), { 'package.json': manifest(), 'src/index.js': '', ...files });
}

async function init(files, ...flags) {
  create({ 'api.graphql': schema, ...files });
  return app.iso('init', '--schema', 'api.graphql', ...flags);
}

const config = () => JSON.parse(app.read('isograph.config.json'));

test('sets up a Vite app, says what it changed, and changes nothing the second time', async () => {
  const result = await init({
    'package.json': manifest('vite'),
    'src/main.tsx': '',
    'vite.config.ts': 'export default { plugins: [] };\n',
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./node.json" }, { "path": "./app.json" }] }',
    'node.json': '{ "include": ["vite.config.ts"] }',
    'app.json':
      '{\n  "compilerOptions": {\n    "strict": true // Always.\n  },\n  "include": ["src"]\n}\n',
  });
  expect(result).toMatchObject({ status: 0, stderr: '' });
  expect(result.stdout.split('\n').slice(0, 3)).toEqual([
    'Created isograph.config.json: reads the sources in ./src',
    'Changed app.json: adds the @iso alias',
    'Changed vite.config.ts: adds the Vite plugin',
  ]);
  expect(config()).toMatchObject({ project_root: './src', schema: './api.graphql' });
  expect(app.read('app.json')).toBe(`{
  "compilerOptions": {
    "strict": true, // Always.
    "paths": {
      "@iso": ["./src/__isograph/iso.ts"]
    }
  },
  "include": ["src"]
}
`);
  expect(app.read('src/__isograph/iso.ts')).toContain('iso');

  const before = app.snapshot();
  const again = await app.iso('init', '--schema', 'api.graphql');
  expect(again).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Nothing to change/) });
  expect(app.snapshot()).toEqual(before);
});

test('gives Create React App no plugin and no alias', async () => {
  await init({
    'package.json': manifest('react-scripts'),
    '.babelrc': '{}',
    'jsconfig.json': '{}',
  });
  expect(config().options).toEqual({ no_babel_transform: true, module: 'commonjs' });
  expect([app.read('.babelrc'), app.read('jsconfig.json')]).toEqual(['{}', '{}']);
});

test('keeps a byte-order mark and CRLF', async () => {
  await init({ '.babelrc': '\uFEFF{\r\n\t"presets": []\r\n}\r\n' });
  expect(app.read('.babelrc')).toBe(
    '\uFEFF{\r\n\t"presets": [],\r\n\t"plugins": ["isograph-migrate/babel"]\r\n}\r\n',
  );
});

test('prints the manual step for a config that it cannot edit, and does the rest', async () => {
  const text = "import shared from './shared.js';\nexport default shared;\n";
  const { status, stdout } = await init({ 'vite.config.js': text });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Left for you: Add the Vite plugin to vite\.config\.js.*isograph-migrate\/vite/s,
  );
  expect(app.read('vite.config.js')).toBe(text);
  expect(config().options).toBeUndefined();
});

test('--dry-run says what it would do, and writes nothing', async () => {
  create({ 'api.graphql': schema, '.babelrc': '{}' });
  const before = app.snapshot();
  const { stdout } = await app.iso('init', '--schema', 'api.graphql', '--dry-run');
  expect(stdout).toContain('Would change .babelrc');
  expect(app.snapshot()).toEqual(before);
});

test('takes a schema whose ids are not of type ID', async () => {
  const { status } = await init({ 'api.graphql': 'type Query { a: A } type A { id: Int! }' });
  expect(status).toBe(0);
  expect(config().options.on_invalid_id_type).toBe('warn');
});

async function expectRefusal(args, code, message) {
  const before = app.snapshot();
  const { status, stderr } = await app.iso('init', ...args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(code);
  expect(app.snapshot()).toEqual(before);
}

test.each([
  ['no schema', [], 2, /--schema/],
  ['a missing schema', ['--schema', 'none.graphql'], 1, /none\.graphql.*does not exist/],
  ['a broken schema', ['--schema', 'broken.graphql'], 1, /broken\.graphql:1:/],
  ['a missing folder', ['--schema', 'api.graphql', '--project-root', 'web'], 1, /web.*not exist/],
  ['a malformed header', ['--schema', 'api.graphql', '--header', 'token'], 2, /Name: value/],
])('refuses %s, and writes nothing', async (_, args, code, message) => {
  create({ 'api.graphql': schema, 'broken.graphql': 'type {', '.babelrc': '{}' });
  await expectRefusal(args, code, message);
});

test('writes no file if it may not write one of them', async () => {
  const outside = createApp(tmpdir(), { babelrc: '{}' });
  try {
    create({ 'api.graphql': schema });
    symlinkSync(outside.path('babelrc'), app.path('.babelrc'));
    await expectRefusal(['--schema', 'api.graphql'], 1, /\.babelrc/);
  } finally {
    outside.remove();
  }
});

test('after a kill between any two of its files, the next run restores them and says so', async () => {
  const files = { 'api.graphql': schema, '.babelrc': '{}', 'jsconfig.json': '{}' };
  await init(files);
  const expected = app.snapshot();

  const faults = pathToFileURL(join(checkout, 'tests/safety/faults.mjs')).href;
  const args = ['--import', faults, join(checkout, 'dist/cli/iso.js'), 'init'];
  let halfDone = 0;
  for (let rename = 1; ; rename++) {
    app.remove();
    create(files);
    const killed = await run(process.execPath, [...args, '--schema', 'api.graphql'], app.root, {
      KILL_AT: `renameSync:${rename}`,
    });
    if (killed.status === 0) break;
    const left = app.snapshot();
    const done = ['isograph.config.json', '.babelrc', 'jsconfig.json'].filter(
      (file) => left[file] === expected[file],
    );
    const { stderr } = await app.iso('init', '--schema', 'api.graphql');
    expect(app.snapshot()).toEqual(expected);
    if (done.length === 0 || done.length === 3) continue;
    expect(stderr).toMatch(/interrupted/);
    halfDone++;
  }
  expect(halfDone).toBe(2);
});

describe('with a URL', () => {
  const yoga = createYoga({ schema: createSchema({ typeDefs: schema }), logging: false });
  const modern = buildSchema(`type Query { find(by: By, old: Int @deprecated): Int }
    input By @oneOf { id: ID, code: Int @deprecated }`);
  /** As a server whose introspection lacks the names in its URL. */
  async function introspectWithout(request, response) {
    const { query } = await json(request);
    const lacking = request.url
      .split('/')
      .slice(2)
      .find((name) => query.includes(name));
    const refusal = { errors: [{ message: `Cannot query field "${lacking}".` }] };
    response.writeHead(lacking === 'isOneOf' ? 400 : 200);
    response.end(
      JSON.stringify(lacking ? refusal : graphqlSync({ schema: modern, source: query })),
    );
  }
  const server = createServer((request, response) => {
    if (request.url.startsWith('/without')) return introspectWithout(request, response);
    if (request.url === '/schema.graphql') return response.end(`# Served as a file.\n${schema}`);
    if (request.url === '/login') return response.end('<html><title>Sign in</title></html>');
    if (request.url === '/dropped') return response.destroy();
    if (request.headers.authorization === 'Bearer 1') return yoga(request, response);
    response.writeHead(401).end('{ "errors": [{ "message": "Who are you?" }] }');
  });
  const url = (path) => `http://127.0.0.1:${server.address().port}${path}`;
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => server.close());

  test('introspects an endpoint, with the headers given', async () => {
    create();
    const args = ['init', '--schema', url('/graphql'), '--header', 'Authorization: Bearer 1'];
    expect((await app.iso(...args)).status).toBe(0);
    expect(app.read('schema.graphql')).toBe(schema);
    expect(config().schema).toBe('./schema.graphql');
    expect((await app.iso(...args)).stdout).toMatch(/^Nothing to change/);
  });

  test.each([
    ['/without', [true, true, true]],
    ['/without/isOneOf', [false, true, true]],
    ['/without/inputFields(/isOneOf', [false, false, false]],
  ])('keeps @oneOf and what is deprecated, as far as %s tells', async (path, kept) => {
    create();
    expect((await app.iso('init', '--schema', url(path))).status).toBe(0);
    const parts = ['By @oneOf', 'old: Int @deprecated', 'code: Int @deprecated'];
    expect(parts.map((part) => app.read('schema.graphql').includes(part))).toEqual(kept);
  });

  test('downloads a file as it is', async () => {
    create();
    await app.iso('init', '--schema', url('/schema.graphql'));
    expect(app.read('schema.graphql')).toBe(`# Served as a file.\n${schema}`);
  });

  test.each([
    ['/graphql', /answered 401 \("Who are you\?"\).*--header/s],
    ['/login', /HTML page, titled "Sign in"/],
    ['/dropped', /Could not download .*\/dropped: other side closed/],
    ['/schema.graphql', /schema\.graphql.*differs from the downloaded/],
  ])('refuses what %s leads to, and writes nothing', async (path, message) => {
    create({ 'schema.graphql': 'type Query { mine: Int }' });
    await expectRefusal(['--schema', url(path)], 1, message);
  });
});
