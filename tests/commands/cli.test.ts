import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { describe, expect, test } from 'vitest';
import { blog, createBlog } from '../safety/blog.js';

const tracked = {
  'src/Avatar.jsx': `import { track } from 'analytics';

export function Avatar({ user }) {
\treturn <img src={user.avatar_url} onClick={() => track(user)} />;
}
`,
  'src/About.jsx': `import { share } from 'social';

export const About = ({ user }) => <p onClick={() => share(user)}>{user.full_name}</p>;
`,
  'src/Title.jsx': `export const Title = ({ post }) => <h1>{post.title}</h1>;\n`,
};

describe('plan', () => {
  test('shows what is ready, and puts first the blocker that holds up the most', async () => {
    const app = createBlog(tracked);
    const before = app.snapshot();
    const { status, stdout, stderr } = await app.iso('migrate', 'plan');
    expect(stdout).toMatch(/^Ready\n {2}Title +post: Post +src\/Title\.jsx$/m);
    expect(stdout).toContain(
      [
        'src/Avatar.jsx:4:57  Avatar is blocked (record-escapes)',
        '> 4 | \treturn <img src={user.avatar_url} onClick={() => track(user)} />;',
        `    | \t${' '.repeat(55)}^^^^`,
      ].join('\n'),
    );
    expect(stdout).toMatch(/Avatar is blocked[^]*Holds up [23] components[^]*About is blocked/);
    expect(stdout).not.toContain('\x1b');
    expect([status, stderr]).toEqual([0, '']);
    expect(app.snapshot()).toEqual(before);
  });

  test('--json is alone on stdout, and paths narrow it', async () => {
    const app = createBlog();
    const { stdout } = await app.iso(
      'migrate',
      'plan',
      '--json',
      '--html',
      'r.html',
      'src/Card.jsx',
    );
    expect(JSON.parse(stdout).components).toMatchObject([
      { name: 'Card', file: 'src/Card.jsx', prop: 'post', type: 'Post', status: 'waiting' },
    ]);
  });

  test('--html does not replace a file that is no report', async () => {
    const app = createBlog();
    const { status, stderr } = await app.iso('migrate', 'plan', '--html', 'src/Card.jsx');
    expect(stderr).toContain('not an earlier report');
    expect([status, app.read('src/Card.jsx')]).toEqual([1, blog['src/Card.jsx']]);
  });
});

describe('apply', () => {
  test('--dry-run writes nothing, and its diff is what apply then does', async () => {
    const [patched, applied] = [createBlog(), createBlog()];
    const before = patched.snapshot();
    const { stdout } = await patched.iso('migrate', 'apply', '--all', '--dry-run');
    expect(patched.snapshot()).toEqual(before);

    const env = { ...process.env, GIT_CEILING_DIRECTORIES: patched.path('..') };
    execFileSync('git', ['apply'], { cwd: patched.root, input: stdout, env });
    expect((await patched.iso('compile')).status).toBe(0);
    expect((await applied.iso('migrate', 'apply', '--all')).stdout).toMatch(
      /^Migrated \d .*Avatar/,
    );
    expect(patched.snapshot()).toEqual(applied.snapshot());
  });

  test('a file that does not parse fails the run, but blocks only what it might use', async () => {
    const broken = `import { Avatar } from './Avatar';\nexport const Row = () => <Avatar user={;\n`;
    const app = createBlog({ 'src/Row.jsx': broken, 'src/Title.jsx': tracked['src/Title.jsx'] });
    const { status, stderr } = await app.iso('migrate', 'apply', '--all');
    expect(stderr).toMatch(/src\/Row\.jsx:2:\d+ {2}This file was skipped/);
    expect(status).toBe(1);
    expect(app.read('src/Title.iso.jsx')).toContain('field Post.');
    expect(app.read('src/Avatar.jsx')).toBe(blog['src/Avatar.jsx']);
    expect(app.read('src/Row.jsx')).toBe(broken);
  });

  test('changes nothing in a project that does not compile', async () => {
    const app = createBlog({
      'src/Wrong.jsx':
        "import { iso } from '@iso';\nexport const x = iso(`field Post.x { titel }`)(() => 1);",
    });
    const before = app.snapshot();
    await expect(applyMigration({ config: app.root })).rejects.toThrow(
      /titel[^]*no file was changed/,
    );
    expect(app.snapshot()).toEqual(before);
  });
});

test.each([
  ['a missing config', { 'isograph.config.json': null }, [], 1, 'iso init'],
  ['a broken schema', { 'schema.graphql': 'type Query {' }, [], 1, 'schema.graphql:1'],
  ['a misspelt setting', { 'isograph.migration.json': '{ "typs": {} }' }, [], 1, '`types`?'],
  ['an unknown flag', {}, ['--al'], 2, 'Did you mean --all?'],
  ['a path that does not exist', {}, ['scr'], 2, 'no such file or folder'],
])('%s gets a clear message, and no file changes', async (_, files, args, code, message) => {
  const app = createBlog();
  for (const [file, text] of Object.entries(files)) {
    if (text === null) rmSync(app.path(file));
    else app.write({ [file]: text });
  }
  const before = app.snapshot();
  const { status, stdout, stderr } = await app.iso('migrate', 'apply', ...args);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([code, '']);
  expect(app.snapshot()).toEqual(before);
});

test('the plan is plain data', async () => {
  const plan = await planMigration({ config: createBlog(tracked).root });
  expect(JSON.parse(JSON.stringify(plan))).toEqual(plan);
});
