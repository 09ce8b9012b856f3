import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { applyMigration } from 'isograph-migrate/codemods';
import { expect, test } from 'vitest';
import { blog, createBlog } from '../safety/blog.js';
import { run, type App } from '../support/scratch.js';

const { resolve } = createRequire(import.meta.url);
const transform = 'node_modules/isograph-migrate/transform.cjs';

const files = {
  ...Object.fromEntries(
    ['a', 'b'].flatMap((folder) =>
      Object.entries(blog).map(([file, text]) => [file.replace('/', `/${folder}/`), text]),
    ),
  ),
  'src/b/Card.jsx': Buffer.from(`// café\n${blog['src/Card.jsx']}`, 'latin1'),
  // jscodeshift leaves one core free, so on two it would never start a second worker.
  'cores.cjs': `require('node:os').cpus = () => [{}, {}, {}];\n`,
  'library.cjs': `require(${JSON.stringify(resolve('jscodeshift/src/Runner.js'))}).run(
    require('node:path').resolve('${transform}'), ['src'], { cpus: 2, babel: false, verbose: 0 });\n`,
};
const setUp = () => createBlog({ 'tmp/.keep': '' }, files);

function node(app: App, ...args: string[]) {
  return run(process.execPath, ['-r', './cores.cjs', ...args], app.root, {
    TMPDIR: app.path('tmp'),
    BABEL_DISABLE_CACHE: '1',
    NO_COLOR: '1',
  });
}

const jscodeshift = (app: App, ...args: string[]) =>
  node(app, resolve('jscodeshift/bin/jscodeshift.js'), '-t', transform, ...args);

async function applied(options: { all?: boolean; path?: string } = {}) {
  const app = setUp();
  const paths = options.path ? [app.path(options.path)] : [];
  const { changes } = await applyMigration({ config: app.root, all: options.all, paths });
  expect(changes).not.toEqual([]);
  return app.snapshot();
}

test('two workers do one round, with the same bytes as apply', async () => {
  const app = setUp();
  const { status, stdout } = await jscodeshift(app, '--cpus', '2', '--fail-on-error', 'src');
  expect(stdout).toContain('Spawning 2 workers');
  expect(stdout).toMatch(/^0 errors\n4 unmodified\n0 skipped\n4 ok$/m);
  expect(status).toBe(0);
  expect(app.snapshot()).toEqual(await applied());
  expect(readdirSync(app.path('tmp'))).toEqual(['.keep']);
});

test('so do two workers that learn of the files only as they come', async () => {
  const app = setUp();
  expect((await node(app, 'library.cjs')).stdout).toMatch(/Spawning 2 workers[^]*\n0 errors/);
  expect(app.snapshot()).toEqual(await applied());
});

test("given one leaf's file, it rewrites that leaf's callers too, and no other leaf", async () => {
  const app = setUp();
  await jscodeshift(app, '--no-babel', 'src/a/Avatar.jsx');
  expect(app.read('src/a/Card.jsx')).toContain('IsographMigrationRenderer');
  expect(app.snapshot()).toEqual(await applied({ path: 'src/a/Avatar.jsx' }));
});

test('--all goes upward as apply does, and leaves out what jscodeshift is told to ignore', async () => {
  const app = setUp();
  await jscodeshift(
    app,
    '--no-babel',
    '--run-in-band',
    '--all=true',
    '--ignore-pattern',
    '**/b',
    'src',
  );
  expect(app.snapshot()).toEqual(await applied({ all: true, path: 'src/a' }));
});

test('two workers leave out what --gitignore hides from jscodeshift', async () => {
  const app = setUp();
  app.write({ '.gitignore': 'Avatar.jsx\n' });
  const before = app.snapshot();
  // The project's own .gitignore is another file, so its plan still has the leaves.
  app.write({ 'src/.gitignore': '!Avatar.jsx\n' });
  const { stdout } = await jscodeshift(app, '--no-babel', '-c', '2', '--gitignore', 'src');
  expect(stdout).toMatch(/^0 errors\n6 unmodified\n0 skipped\n0 ok$/m);
  expect(app.snapshot()).toMatchObject(before);
  expect((await applyMigration({ config: app.root })).changes).not.toEqual([]);
});

test('--dry writes nothing, and --print shows the new text', async () => {
  const app = setUp();
  const before = app.snapshot();
  const { stdout } = await jscodeshift(app, '--no-babel', '--dry', '--print', 'src/a');
  expect(stdout).toContain('field User.Avatar @component');
  expect(app.snapshot()).toEqual(before);
});

test('a fault in the project is one error, with no stack trace', async () => {
  const app = createBlog({ 'tmp/.keep': '', 'schema.graphql': 'type Query {' }, files);
  const { status, stdout, stderr } = await jscodeshift(
    app,
    '--no-babel',
    '-c',
    '1',
    '--fail-on-error',
    'src',
  );
  expect(stderr).toContain('schema.graphql:1');
  expect(stdout).toMatch(/^1 errors$/m);
  expect(stdout + stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(1);
});
