import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { formatDiagnostic, loadSchema } from 'isograph-migrate/compiler';
import { describe, expect, test } from 'vitest';
import { configSchema } from '../../compiler/config/json-schema.js';
import { checkout, type Files } from '../support/scratch.js';
import { blog, moduleOf, schema } from './support/blog.js';
import { graphql } from './support/server.js';

const source = `// Café; schema_types\n${moduleOf(
  `field Query.Page($filters: [Filter!]) """Déjà
  vu""" {
    search(filters: $filters) { __typename asPost { title order author { name } } }
    feed @loadable { id }
  }`,
  'entrypoint Query.Page',
)}`;

async function artifactsOf(files: Files) {
  const project = blog({ 'src/app.ts': source, ...files });
  await project.compile();
  expect(loadSchema(project.config).getQueryType()?.getFields()).toHaveProperty('search');
  return project.artifacts();
}

const clean = await artifactsOf({});
const withSchema = (path: unknown) => ({
  'isograph.config.json': JSON.stringify({ project_root: 'src', schema: path }),
});
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const introspection = graphql.introspectionFromSchema(graphql.buildSchema(schema));
const cut = schema.indexOf('scalar Json');

describe('each form gives the same artifacts as a clean file', () => {
  test.each<[string, Files]>([
    ['a schema with a byte-order mark', { 'schema.graphql': `\uFEFF${schema}` }],
    ['a schema in UTF-16', { 'schema.graphql': utf16(`\uFEFF${crlf(schema)}`) }],
    ['a schema in big-endian UTF-16', { 'schema.graphql': utf16(`\uFEFF${schema}`).swap16() }],
    ['a schema in UTF-16 with no mark', { 'schema.graphql': utf16(schema) }],
    ['a schema with CRLF', { 'schema.graphql': crlf(schema) }],
    ['a .graphqls schema', { ...withSchema('api.graphqls'), 'api.graphqls': schema }],
    [
      'a list of schema files',
      {
        ...withSchema(['b.gql', 'a.gql']),
        'a.gql': schema.slice(0, cut),
        'b.gql': schema.slice(cut),
      },
    ],
    [
      'a folder of schema files',
      {
        ...withSchema('api'),
        'api/z.graphql': schema.slice(0, cut),
        'api/more/a.gql': schema.slice(cut),
        'api/empty.graphql': '# Nothing yet',
        'api/README.md': '# The API',
      },
    ],
    [
      'a glob, under which files repeat types',
      {
        ...withSchema('./**/api-*.{gql,graphql}'),
        'a (b)/api-1.graphql': schema.slice(0, cut),
        'a (b)/c/api-2.gql': schema,
        'api-3.gql': 'schema { query: Query } type Post implements Node { id: ID! }',
        'api-4.gql': 'schema { query: Query mutation: Mutation }',
        'a (b)/other.graphql': 'not a schema',
        'node_modules/a/api-1.gql': 'not a schema',
      },
    ],
    ['introspection JSON', { ...withSchema('s.json'), 's.json': JSON.stringify(introspection) }],
    [
      'introspection JSON under a comment',
      { 'schema.graphql': `// From staging\n${JSON.stringify(introspection)}` },
    ],
    [
      'introspection JSON with its wrapper, in UTF-16, under any name',
      { 'schema.graphql': utf16(`\uFEFF${JSON.stringify({ data: introspection }, null, 2)}`) },
    ],
    [
      'a schema with federation and AppSync directives that it never declares',
      {
        'schema.graphql': `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
          directive @tag(name: String!, fields: FieldSet) repeatable on | OBJECT | FIELD_DEFINITION
          ${schema
            .replace('type Query', 'extend type Query')
            .replace(
              'type Post implements Node',
              'extend type Post implements Node @key(fields: "id") @aws_iam',
            )
            .replace(
              'title: String!\n  order',
              'title: String! @external @aws_auth(groups: ["a"])\n  order',
            )}`,
      },
    ],
    [
      'a config with a byte-order mark, comments, trailing commas and backslashes',
      {
        'isograph.config.json': `\uFEFF// Ours\r\n{ "$schema": "x", /* ! */ "project_root": ".\\src\\\\", "schema": [".\\schema.graphql",], }`,
      },
    ],
    ['a source in Latin-1', { 'src/app.ts': Buffer.from(source, 'latin1') }],
    ['a source in UTF-16', { 'src/app.ts': utf16(`\uFEFF${source}`) }],
    [
      'a source with a mark, emoji and tabs',
      { 'src/app.ts': `\uFEFF/* 😀 */${source.replaceAll('    ', '\t')}` },
    ],
    ['a source with mixed line ends', { 'src/app.ts': crlf(source).replace('\r\n', '\n') }],
    ['a source of several hundred kilobytes', { 'src/app.ts': '// é\n'.repeat(50_000) + source }],
    [
      'sources beside packages, hidden folders and declarations',
      { 'src/node_modules/a/a.ts': source, 'src/.cache/a.ts': source, 'src/a.d.ts': source },
    ],
  ])('%s', async (_, files) => {
    expect(await artifactsOf(files)).toEqual(clean);
  });
});

test.each([
  ['<!DOCTYPE html>\n<title>502 Bad Gateway</title>', 'an HTML page, titled "502 Bad Gateway"'],
  [
    '{ "errors": [{ "message": "Introspection is off" }] }',
    'error response ("Introspection is off")',
  ],
  ['{ "name": "app" }', 'no `__schema`'],
  ['{ "__schema": { "types": [{}] } }', 'incomplete'],
  ['{ "data": { "__schema": ', 'not valid JSON'],
  [' \n', 'it is empty'],
  [Buffer.from([0x1f, 0x8b, 8, 0, 0]), 'binary'],
  ['404: Not Found', 'Expected the definition of a type'],
])('the schema %j is refused for what it is', async (text, cause) => {
  const project = blog({ 'src/app.ts': source, 'schema.graphql': text });
  const { diagnostics } = await project.tryCompile();
  expect(diagnostics.map((found) => formatDiagnostic(found))).toEqual([
    expect.stringContaining(cause),
  ]);
  expect(() => loadSchema(project.config)).toThrow(cause);
});

test('a config in Windows-1252 is read as that, and one that is empty or mixes encodings is refused', () => {
  const headerOf = (...bytes: number[]) => {
    const text =
      '{ "project_root": "a", "schema": "b",\n"options": { "generated_file_header": "#" } }';
    const config = Buffer.from(text.replace('#', String.fromCharCode(...bytes)), 'latin1');
    return blog({ 'isograph.config.json': config }).config.options.generatedFileHeader;
  };
  expect(headerOf(0x93, 0x80, 0x9f, 0xe9, 0x94)).toBe('“€Ÿé”');
  expect(() => headerOf(0xc3, 0xab, 0x20, 0xe9)).toThrow('UTF-8 but for a byte on line 2');
  expect(() => blog({ 'isograph.config.json': '\n' }).config).toThrow('the file is empty');
});

test.each<[string, (text: string) => Buffer]>([
  ['Windows-1252', (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
  [
    'UTF-8 with a stray byte',
    (text) => Buffer.from(Buffer.from(text).toString('latin1').replace('?', '\xE9'), 'latin1'),
  ],
])('strings and descriptions keep their characters in %s', async (_, encode) => {
  const project = blog({
    'schema.graphql': encode('# ?\ntype Query { "Coût en €" price(unit: String): Int }'),
    'src/app.ts': encode(
      `// ?\n${moduleOf('field Query.Page { price(unit: "é€") }', 'entrypoint Query.Page')}`,
    ),
  });
  expect((await project.load('src/app.ts')).Page().operation.text).toContain('unit: "é€"');
  expect(project.artifacts()['Query/Page/param_type.ts']).toContain('Coût en €');
});

test("AppSync's scalars need no declaration, and a repeated field is loaded once", () => {
  const project = blog({ 'schema.graphql': 'type Query { at: AWSDateTime, at: AWSDateTime }' });
  const loaded = loadSchema(project.config);
  expect(graphql.printSchema(loaded)).toBe(
    'type Query {\n  at: AWSDateTime\n}\n\nscalar AWSDateTime',
  );
});

test("GitHub's schema gives the same valid queries as SDL and as introspection JSON", async () => {
  const folder = join(checkout, 'node_modules/@octokit/graphql-schema');
  const app = moduleOf(
    `field Query.Page($q: String!) { search(query: $q, type: ISSUE, first: 1) { nodes {
      asIssue { state author { login } __refetch } asPullRequest { state author { login } }
    } } }`,
    'entrypoint Query.Page',
  );
  const projects = ['schema.graphql', 'schema.json'].map((file) =>
    blog(
      { 'schema.graphql': readFileSync(join(folder, file)), 'src/app.ts': app },
      { on_invalid_id_type: 'ignore' },
    ),
  );
  const [fromSdl, fromJson] = await Promise.all(
    projects.map((project) => project.load('src/app.ts')),
  );
  expect(fromJson.Page().operation).toEqual(fromSdl.Page().operation);
  const { text, refetches } = fromSdl.Page().operation;
  const github = loadSchema(projects[0].config);
  for (const query of [text, refetches['Issue.__refetch'].text]) {
    expect(graphql.validate(github, graphql.parse(query))).toEqual([]);
  }
});

test('sources of every extension, in folders with odd names or behind links, are imported', async () => {
  const paths = ["my app/[id]/é's.mts", '(group)/b.mjs', 'c.cts', 'd.jsx'];
  const project = blog({
    ...Object.fromEntries(
      paths.map((path, i) => [`src/${path}`, moduleOf(`field Query.F${i} {}`)]),
    ),
    'src/e.cjs': "const { iso } = require('@iso'); exports.E = iso(`field Query.F4 {}`)(() => 1);",
    'shared/f.ts': moduleOf('field Query.F5 {}'),
    'src/app.ts': moduleOf('field Query.Page { F0 F1 F2 F3 F4 F5 }', 'entrypoint Query.Page'),
  });
  symlinkSync(project.path('shared'), project.path('src/shared'), 'junction');
  symlinkSync(project.path('src'), project.path('src/loop'), 'junction');
  symlinkSync(project.path('gone'), project.path('src/broken.ts'));
  const { selections } = (await project.load('src/app.ts')).Page().reader();
  expect(selections.map((node) => typeof node.reader().resolver)).toEqual(
    Array(6).fill('function'),
  );
});

test('the shipped JSON Schema is the one that configs are checked against', () => {
  const file = new URL('../../dist/isograph.config.schema.json', import.meta.url);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(configSchema);
});

test('definitions of one name are merged, for the compiler and for loadSchema alike', async () => {
  const project = blog({
    ...withSchema('api'),
    'api/a.graphql': `type Query { pet(a: Size): Pet } enum Size { S } union Pet = Cat type Cat { id: ID! }`,
    'api/b.graphql': `type Query { pet(b: Int): Pet, count: Int } enum Size { S L } union Pet = Cat | Dog
      type Dog { id: ID! }`,
    'src/app.ts': moduleOf(
      'field Query.Page { count pet(a: L, b: 1) { asDog { id } } }',
      'entrypoint Query.Page',
    ),
  });
  expect((await project.tryCompile()).diagnostics).toEqual([]);
  const merged = loadSchema(project.config);
  const query = graphql.parse('{ count pet(a: L, b: 1) { ... on Dog { id } } }');
  expect(graphql.validate(merged, query)).toEqual([]);
  expect(merged.getType('Pet').getTypes().join()).toBe('Cat,Dog');
});

test('a glob that matches nothing is refused as that', async () => {
  const { diagnostics } = await blog({
    ...withSchema('api/*.graphql'),
    'src/app.ts': source,
  }).tryCompile();
  expect(diagnostics[0].message).toContain('a glob that matches no file');
});

test('introspection JSON keeps objects and lists that are the defaults of a custom scalar', async () => {
  const defaults = { a: '{}', b: '[1, {c: "$&", d: null}]', c: '{extra: {e: true}, size: S}' };
  const json = graphql.introspectionFromSchema(
    graphql.buildSchema(`scalar JSON enum Size { S } input Where { extra: JSON, size: Size }
      type Query { find(a: JSON, b: JSON!, c: Where): Int }`),
  );
  const { args } = json.__schema.types.find(({ name }) => name === 'Query').fields[0];
  for (const argument of args) argument.defaultValue = defaults[argument.name];
  const project = blog({
    ...withSchema('s.json'),
    's.json': JSON.stringify(json),
    'src/app.ts': moduleOf('field Query.Page { find }', 'entrypoint Query.Page'),
  });
  await project.compile();
  const { find } = loadSchema(project.config).getQueryType()!.getFields();
  expect(find.args.map(({ defaultValue }) => defaultValue)).toEqual([
    {},
    [1, { c: '$&', d: null }],
    { extra: { e: true }, size: 'S' },
  ]);
});
