import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { checkout, createLinkedApp, run, userEnvironment } from '../support/scratch.js';

const cli = join(checkout, 'dist/cli/iso.js');
const field = (selection) =>
  `import { iso } from '@iso';\nexport const a = iso(\`field Query.a { ${selection} }\`)(() => 1);\n`;

let app;
afterEach(() => app.remove());

function create(files) {
  app = createLinkedApp({
    'isograph.config.json': '{ "project_root": "src", "schema": "schema.graphql" }',
    'schema.graphql': 'type Query { title: String, body: String }',
    'src/a.ts': field('title'),
    ...files,
  });
}

test('with no command it compiles, and --check then passes until a literal changes', async () => {
  create();
  expect(await app.iso()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^Compiled 1 client field, 0 entrypoints and 0 references: wrote/,
    ),
    stderr: '',
  });
  expect((await app.iso('compile', '--check')).status).toBe(0);

  app.write({ 'src/a.ts': field('body') });
  const before = app.snapshot();
  const { status, stderr } = await app.iso('--check');
  expect(status).toBe(1);
  expect(stderr).toMatch(/stale:\n {2}src\/__isograph\/.*Run `iso`/s);
  expect(app.snapshot()).toEqual(before);
});

test('--config may stand before the command, and its paths are relative to the file', async () => {
  create({ 'conf/iso.json': '{ "project_root": "../src", "schema": "../schema.graphql" }' });
  expect((await app.iso('--config', 'conf/iso.json', 'compile')).status).toBe(0);
  expect(app.read('src/__isograph/iso.ts')).toContain('Query.a');
});

test('--log-level sets how much is printed', async () => {
  create();
  expect((await app.iso('--log-level', 'debug')).stderr).toContain('Wrote src/__isograph/iso.ts');
  expect(await app.iso('--log-level', 'error')).toEqual({ status: 0, stdout: '', stderr: '' });
  app.write({ 'src/a.ts': field('titel') });
  expect(await app.iso('--log-level', 'off')).toEqual({ status: 1, stdout: '', stderr: '' });
});

const brokenSchema = { 'schema.graphql': 'type Query {\n  title String\n}' };
const brokenSource = { 'src/b.ts': `${field('body').replace('Query.a', 'Query.b')}const = 1;` };

test.each([
  ['a missing config', ['--config', 'none.json'], {}, 1, /none\.json.*no config file.*iso init/s],
  ['a missing config', ['migrate', 'apply', '--config', 'none.json'], {}, 1, /no config file/],
  ['a config that is not JSON', [], { 'isograph.config.json': '{ "a" }' }, 1, /json:1:\d+.*JSON/],
  ['a broken schema', [], brokenSchema, 1, /schema\.graphql:2:9.*> 2 \| {3}title String/s],
  ['a broken schema', ['migrate', 'apply', '--all'], brokenSchema, 1, /schema\.graphql:2:9/],
  ['a file that does not parse', [], brokenSource, 1, /src\/b\.ts:3:7.*does not parse/],
  ['a misspelt field', [], { 'src/a.ts': field('titel') }, 1, /`title`\?.*Found 1 error\./s],
  ['an unknown flag', ['--wacth'], {}, 2, /unknown option '--wacth'.*--watch/s],
  ['an unknown flag', ['migrate', 'apply', '--al'], {}, 2, /unknown option '--al'.*--all/s],
  ['an unknown command', ['complie'], {}, 2, /unknown command 'complie'.*compile/s],
  ['an unknown log level', ['--log-level', 'loud'], {}, 2, /'loud' is invalid.*debug/],
  ['flags that conflict', ['--check', '--watch'], {}, 2, /'--check' cannot be used with/],
])(
  '%s (iso %j) gets a message and no stack, and changes nothing',
  async (_, args, files, code, message) => {
    create(files);
    const before = app.snapshot();
    const { status, stdout, stderr } = await app.iso(...args);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect({ status, stdout }).toEqual({ status: code, stdout: '' });
    expect(app.snapshot()).toEqual(before);
  },
);

test('colour is off in a pipe, even in CI, and NO_COLOR wins over FORCE_COLOR', async () => {
  create({ 'src/a.ts': field('titel') });
  const isColored = async (env) =>
    (await run(process.execPath, [cli], app.root, env)).stderr.includes('\x1b[');
  expect(await isColored({ CI: 'true' })).toBe(false);
  expect(await isColored({ FORCE_COLOR: '1' })).toBe(true);
  expect(await isColored({ FORCE_COLOR: '1', NO_COLOR: '1' })).toBe(false);
});

test('the help of every command has an example of that command', async () => {
  create();
  async function check(words) {
    const { status, stdout } = await app.iso(...words, '--help');
    expect(status).toBe(0);
    expect(stdout.split('Examples:')[1]).toContain(`$ ${['iso', ...words].join(' ')}`);
    const list = /^Commands:\n(.*?)\n\n/ms.exec(stdout)?.[1] ?? '';
    const names = (list.match(/(?<=^ {2})\w+/gm) ?? []).filter((name) => name !== 'help');
    const below = await Promise.all(names.map((name) => check([...words, name])));
    return [words.join(' '), ...below.flat()];
  }
  expect(await check([])).toEqual(expect.arrayContaining(['compile', 'init', 'migrate finish']));
});

test('a compile without errors loads few packages, and none of the other commands', async () => {
  create({
    'list.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  const { status, stderr } = await run(process.execPath, ['-r', './list.cjs', cli], app.root);
  expect(status).toBe(0);
  const packages = new Set(stderr.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/g));
  const allowed =
    /^(@oxc-parser\/binding-.*|@babel\/parser|commander|get-tsconfig|jsonc-parser|picocolors)$/;
  expect([...packages].filter((name) => !allowed.test(name))).toEqual([]);
  expect(stderr.match(/(?<=dist\/).*/g)).toEqual(['cli/iso.js', 'cli/main.js']);
});

test('--watch reports an error, recovers from it, and ends cleanly on Ctrl+C', async () => {
  create();
  const child = spawn(process.execPath, [cli, '--watch'], {
    cwd: app.root,
    env: userEnvironment(),
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const expectOutput = async (pattern) => {
    await expect.poll(() => output, { timeout: 30_000 }).toMatch(pattern);
    output = '';
  };
  try {
    await expectOutput(/Watching/);
    app.write({ 'src/a.ts': field('titel') });
    await expectOutput(/Found 1 error/);
    app.write({ 'src/a.ts': field('body') });
    await expectOutput(/Compiled.*wrote/);
  } finally {
    child.kill('SIGINT');
  }
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect((await app.iso('--check')).status).toBe(0);
});
