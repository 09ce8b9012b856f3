import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { loadProject } from '../../dist/codemods/project/load.js';
import { settingsSchema } from '../../dist/codemods/project/settings/json-schema.js';
import { checkout, createApp, type Files } from '../support/scratch.js';

const schema = readFileSync(`${checkout}/docs/schema.graphql`, 'utf8');

function load(settings: string | Buffer | object | null, files: Files = {}) {
  const isText = typeof settings === 'string' || Buffer.isBuffer(settings);
  const app = createApp(tmpdir(), {
    'isograph.config.json': '{ "project_root": ".", "schema": "schema.graphql" }',
    'schema.graphql': schema,
    ...files,
  });
  onTestFinished(app.remove);
  if (settings !== null) {
    app.write({ 'isograph.migration.json': isText ? settings : JSON.stringify(settings) });
  }
  return { ...loadProject(app.root).settings, path: app.path };
}

test('with no file, every setting has its default', () => {
  expect(load(null)).toMatchObject({ pageSize: 100, mapping: null, ignore: [], types: new Map() });
});

const written = String.raw`{
  // The team's hints.
  "mapping": ".\src\rest\names.ts",
  "ignore": ["src\legacy\*.js", "./app/\\[id\\]/*"],
  "types": { "src\\Card.jsx#Card.item": "[Post]", "*.user": null, },
}`.replaceAll('\n', '\r\n');

test.each([
  ['UTF-8 with a byte-order mark', `\uFEFF${written}`],
  ['UTF-16', Buffer.from(`\uFEFF${written}`, 'utf16le')],
])('comments, trailing commas and backslashes are read from %s', (_, text) => {
  const { mapping, ignore, types, path } = load(text);
  expect(mapping).toBe(path('src/rest/names.ts'));
  expect(ignore).toEqual(['src/legacy/*.js', String.raw`app/\[id\]/*`]);
  expect(Object.fromEntries(types)).toEqual({ 'src/Card.jsx#Card.item': '[Post]', '*.user': null });
});

test('hints that fit the schema are taken as written', () => {
  const fields = {
    'Post.comments': 'comments(first: 1).totalCount',
    'Post.meta.by': 'author.avatarUrl(size: 48)',
    'SearchResult.heading': 'asPost.title',
    '*.picture': 'avatarUrl',
  };
  const roots = { Page: { records: { hits: 'search(text: "a.b) $c")' } } };
  const values = { ID: 'number', PostStatus: { DRAFT: 0 }, 'Post.status': 'lowercase' };
  const settings = load({ fields, roots, values });
  expect(Object.fromEntries(settings.fields)).toEqual(fields);
  expect(Object.fromEntries(settings.values)).toEqual(values);
  expect(settings.roots.get('Page')).toEqual({ ...roots.Page, variables: {} });
});

test.each([
  [{ page_size: 5 }, 'Did you mean `pageSize`?'],
  [{ pageSize: 0 }, 'at least 1'],
  [{ pageSizes: { 'Post.coments': 5 } }, 'Did you mean `comments`?'],
  [{ types: { 'Card.post': '[Pots]' } }, 'Did you mean `Post`?'],
  [{ types: { Card: 'Post' } }, 'names no prop'],
  [{ fields: { by: 'author' } }, 'names no type'],
  [{ fields: { 'Post.by': 'author.nmae' } }, '`User` has no field `nmae`. Did you mean `name`?'],
  [{ fields: { '*.by': 'writer' } }, 'No type has a field `writer`'],
  [{ fields: { 'User.picture': 'avatarUrl(sise: 1)' } }, 'Did you mean `size`?'],
  [{ fields: { 'Post.by': 'author { name }' } }, 'is not a path of fields'],
  [{ values: { PostStatus: 'lower-case' } }, 'must be "same" or "lowercase"'],
  [{ values: { PostStatus: { draft: 'DRAFT' } } }, 'Did you mean `DRAFT`?'],
  [{ roots: { Page: { records: { post: 'post(id: $id)' } } } }, 'Nothing gives `$id` its value'],
  [{ samples: { Post: 'absent.json' } }, 'There is no file `absent.json`'],
  [{ samples: { Post: 'feed.json#/post' } }, 'Did you mean `posts`?'],
  [{ samples: { Post: 'feed.json#/posts' } }, 'holds no object'],
])('%j is refused, with its place: %s', (settings, message) => {
  const attempt = () => load(settings, { 'feed.json': '{ "posts": [] }' });
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(/isograph\.migration\.json:1:\d+/);
});

test('every wrong hint is reported in one run', () => {
  const settings = { types: { 'A.a': 'Nope', 'B.b': 'Nada' }, samples: { Post: 'absent.json' } };
  expect(() => load(settings)).toThrow(/Nope[^]*Nada[^]*absent/);
});

test('samples are found by pointer, through lists and keyed tables', () => {
  const { samples } = load(
    { samples: { Post: ['rest\\feed.json#/data/a~1b', 'one.json'], User: 'table.json#/*/by' } },
    {
      'rest/feed.json': '\uFEFF{ "data": { "a/b": [{ "id": 1 }, null, [{ "id": 2 }],] } }',
      'one.json': '{ "id": 3, "__proto__": { "admin": true } } // from staging',
      'table.json': '{ "7": [{ "by": { "id": 4 } }], "8": { "by": null } }',
    },
  );
  const [first, , third] = samples.get('Post');
  expect(samples.get('Post').map(({ id }) => id)).toEqual([1, 2, 3]);
  expect(samples.get('User')).toEqual([{ id: 4 }]);
  expect(Object.getPrototypeOf(first)).toBe(Object.prototype);
  expect([Object.keys(third), third.admin]).toEqual([['id', '__proto__'], undefined]);
});

test('the JSON Schema for editors is the one that the settings are checked against', () => {
  const shipped = readFileSync(`${checkout}/dist/isograph.migration.schema.json`, 'utf8');
  expect(JSON.parse(shipped)).toEqual(settingsSchema);
});
