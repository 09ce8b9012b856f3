import { chmodSync, lstatSync, readFileSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { describe, expect, test } from 'vitest';
import { checkout, run, type App, type Files } from '../support/scratch.js';
import { blog, createBlog } from './blog.js';

const applyAll = (app: App) => applyMigration({ config: app.root, all: true });

async function migrated(sources: Files) {
  const app = createBlog({}, sources);
  await applyAll(app);
  const { components, skippedFiles } = await planMigration({ config: app.root });
  expect(skippedFiles).toEqual([]);
  for (const name of ['Avatar', 'Card']) {
    expect(components).toContainEqual(expect.objectContaining({ name, status: 'migrated' }));
  }
  return app;
}

function mapBlog(change: (text: string) => string | Buffer, rename = (file: string) => file) {
  return Object.fromEntries(
    Object.entries(blog).map(([file, text]) => [rename(file), change(text)]),
  );
}

const artifacts = (app: App) =>
  Object.entries(app.snapshot()).filter(([file]) => file.includes('__isograph'));

describe('sources as people save them', () => {
  const accented = (text: string) => `// Café\n${text.replace('<article>', '<article title="é">')}`;

  test.each<[string, (text: string) => Buffer]>([
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ])('%s gives what a clean file gives, and is kept', async (_, encode) => {
    const clean = await migrated(mapBlog(accented));
    const saved = await migrated(mapBlog((text) => encode(accented(text))));
    for (const file of Object.keys(blog)) {
      expect(readFileSync(saved.path(file)).toString('latin1')).toBe(
        encode(clean.read(file)).toString('latin1'),
      );
    }
    expect(artifacts(saved)).toEqual(artifacts(clean));
  });

  test('mixed line ends stay as they are on the lines that are not edited', async () => {
    const [head, tail] = ['// one\r\n// two\n// three\r\n\n', 'const a = 1;\r\nconst b = 2;\n'];
    const app = await migrated(mapBlog((text) => head + text + tail));
    for (const file of Object.keys(blog)) {
      expect(app.read(file).startsWith(head) && app.read(file).endsWith(tail), file).toBe(true);
      expect(app.read(file)).not.toMatch(/\r(?!\n)/);
    }
  });

  test('a file indented with tabs gets no line indented with spaces', async () => {
    const app = await migrated(mapBlog((text) => text.replace(/(?<=^ *) {2}/gm, '\t')));
    for (const file of Object.keys(blog)) expect(app.read(file)).not.toMatch(/^\t* /m);
  });

  test('emoji before an edit do not shift it', async () => {
    const withTitle = (title: string) =>
      mapBlog((text) => `// ${title}\n${text.replace('<img', `<img title="${title}"`)}`);
    const [plain, emoji] = [await migrated(withTitle('zzzz')), await migrated(withTitle('👍🏽'))];
    const tokens = (text: string) => text.replace(/[\s(),]/g, '');
    for (const file of Object.keys(blog)) {
      expect(tokens(emoji.read(file))).toBe(tokens(plain.read(file).replaceAll('zzzz', '👍🏽')));
    }
  });

  test.each([
    ['decorators', '@observer\nexport class Store {\n  @observable count = 0;\n}\n'],
    [
      'decorators after `export`',
      'export @sealed class Store {\n  @logged accessor count = 0;\n}\n',
    ],
    ['Flow', 'opaque type Id = string;\nconst size = (value: ?{| +id: Id |}) => (value: any);\n'],
  ])('%s in a rewritten file are left as they are', async (_, code) => {
    const app = await migrated(mapBlog((text) => `// @flow\n${text}\n${code}`));
    expect(app.read('src/Card.jsx')).toMatch(/^\/\/ @flow\n/);
    expect(app.read('src/Card.jsx')).toContain(code);
  });

  test.each(['mjs', 'mts', 'cjs'])(
    'a caller in a .%s file is not left behind',
    async (extension) => {
      const imports =
        extension === 'cjs'
          ? `const { createElement } = require('react');\nconst { Avatar } = require('./Avatar.jsx');\nexports.face =`
          : `import { createElement } from 'react';\nimport { Avatar } from './Avatar.jsx';\nexport const face =`;
      const caller = `${imports} () => createElement(Avatar, { user: JSON.parse(localStorage.user) });\n`;
      const app = await migrated({ ...blog, [`src/face.${extension}`]: caller });
      const isAdapted = app.read('src/Avatar.jsx').includes('export const Avatar = LegacyAvatar');
      expect(isAdapted || app.read(`src/face.${extension}`).includes('migrationContext')).toBe(
        true,
      );
      if (extension === 'cjs') expect(app.read('src/face.cjs')).not.toMatch(/^import /m);
    },
  );

  test('a component that an MDX page renders keeps an export that takes its legacy props', async () => {
    const page = `import { Avatar } from './Avatar';\n\n# It's a face\n\n<Avatar user={{ full_name: 'A' }} />\n`;
    const app = await migrated({ ...blog, 'src/Avatar.mdx': page });
    expect(app.read('src/Avatar.jsx')).toContain('export const Avatar = LegacyAvatar');
    expect(app.read('src/Avatar.mdx')).toBe(page);
  });

  test('folders may have spaces, brackets, quotes and accents in their names', async () => {
    const folder = "src/(shop) [id]/l'été $1";
    const app = createBlog(
      {},
      mapBlog(String, (file) => file.replace('src', () => folder)),
    );
    const { migrated } = await applyMigration({ config: app.root, paths: [app.path(folder)] });
    expect(migrated).toEqual([`${folder}/Avatar.jsx#Avatar`]);
    expect(app.read(`${folder}/Card.jsx`)).toContain("'../../migrationContext'");
  });
});

test('a linked source stays a link, and an executable one executable', async () => {
  const app = createBlog({ 'shared/.keep': '' });
  renameSync(app.path('src/Avatar.jsx'), app.path('shared/Avatar.jsx'));
  symlinkSync('../shared/Avatar.jsx', app.path('src/Avatar.jsx'));
  chmodSync(app.path('src/Card.jsx'), 0o755);
  await applyMigration({ config: app.root });
  expect(lstatSync(app.path('src/Avatar.jsx')).isSymbolicLink()).toBe(true);
  expect(app.read('shared/Avatar.jsx')).toContain("from '../src/__isograph/iso'");
  expect(app.read('src/Card.jsx')).toContain('IsographMigrationRenderer');
  expect(statSync(app.path('src/Card.jsx')).mode & 0o777).toBe(0o755);
});

test('a source that is saved during the analysis is not overwritten', async () => {
  const app = createBlog();
  const before = { ...app.snapshot(), 'src/Card.jsx': '// mine' };
  const onProgress = (step: string) =>
    step === 'Rewriting' && app.write({ 'src/Card.jsx': '// mine' });
  await expect(applyMigration({ config: app.root, onProgress })).rejects.toThrow('changed after');
  expect(app.snapshot()).toEqual(before);
});

test('two runs at once end as one would', async () => {
  const [raced, alone] = [createBlog(), createBlog()];
  const runs = await Promise.all([1, 2].map(() => raced.iso('migrate', 'apply', '--all')));
  await applyAll(alone);
  expect(runs.map(({ status }) => status)).toEqual([0, 0]);
  expect(raced.snapshot()).toEqual(alone.snapshot());
});

test.each([
  ['among the artifacts', 'writeFileSync:3', ['migrate', 'plan']],
  ['between a leaf and its caller', 'linkSync:2', ['migrate', 'plan']],
  ['between a leaf and its caller', 'linkSync:2', ['compile']],
])('when apply is killed %s (%s), %j restores the project and says so', async (_, step, next) => {
  const app = createBlog();
  const withoutArtifacts = () =>
    Object.entries(app.snapshot()).filter(
      ([file]) => next[0] !== 'compile' || !file.includes('__isograph'),
    );
  const before = withoutArtifacts();
  const preload = pathToFileURL(`${checkout}/tests/safety/faults.mjs`).href;
  const args = ['--import', preload, `${checkout}/dist/cli/iso.js`, 'migrate', 'apply', '--all'];
  expect((await run(process.execPath, args, app.root, { KILL_AT: step })).status).toBe(null);
  expect(artifacts(app)).not.toEqual([]);

  const { status, stderr } = await app.iso(...next);
  expect(stderr).toContain('The project is restored');
  expect(status).toBe(0);
  expect(withoutArtifacts()).toEqual(before);
});
