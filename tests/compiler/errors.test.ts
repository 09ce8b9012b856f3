import { mkdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { DiagnosticError, formatDiagnostic, loadConfig } from 'isograph-migrate/compiler';
import { describe, expect, test } from 'vitest';
import { catalogue } from '../../compiler/diagnostics/catalogue.js';
import { blog, blogOf, codesOf, moduleOf, schema, underlined } from './support/blog.js';

/** The code, the literals, the text that is underlined, and words of the message or hint. */
type Case = [code: string, literals: string | string[], at: string, says?: string];

const post = (selections: string, variables = '') => `field Post.A${variables} { ${selections} }`;
const query = (selections: string, variables = '') => `field Query.A${variables} { ${selections} }`;
const page = 'entrypoint Query.A';

const literalCases: Case[] = [
  ['unknown-keyword', 'feild Post.A { id }', 'feild', 'Did you mean `field`?'],
  ['early-syntax', 'Post.A @component { id }', 'Post', '`field Post.A`'],
  ['early-syntax', 'field Query.A @fetchable {}', '@fetchable', 'entrypoint Query.A'],
  ['unexpected-token', 'field Post A { id }', 'A', 'Expected `.`'],
  ['unexpected-token', 'field Post.A { id', '`', 'found the end'],
  ['trailing-tokens', 'field Post.A { id } title', 'title'],
  ['missing-selection-set', 'field Post.A @component', '`'],
  ['missing-pointer-target', 'pointer Post.A { id }', '{', 'to SomeType'],
  ['malformed-value', query('find(q: 1.) {}'), '1.'],
  ['malformed-value', query("find(q: 'a') {}"), "'", 'double quotes'],
  ['malformed-value', query(String.raw`find(q: "a\qb") {}`), String.raw`\q`],
  ['malformed-type', post('', '($a: 5)'), '5'],
  ['variable-in-constant', post('', '($a: [Int] = [$b])'), '$b'],
  ['variable-in-constant', 'reference Post.A(a: $b)', '$b', 'reference'],
  ['spread-used', post('...Other'), '...', 'asUser'],
  ['literal-too-deep', post('a {'.repeat(200)), '{'],
  ['unknown-type', 'field Psot.A { id }', 'Psot', 'Did you mean `Post`?'],
  ['unknown-type', 'pointer Post.A to [Usr] { id }', 'Usr', '`User`'],
  ['unknown-type', 'entrypoint Qurey.A', 'Qurey'],
  ['type-without-fields', 'field Order.A {}', 'Order'],
  ['type-without-fields', 'pointer Post.A to String {}', 'String'],
  ['invalid-variable-type', query('search(extra: {a: $a}) {}', '($a: User!)'), 'User!'],
  ['duplicate-field', 'field Post.title { id }', 'title', 'a server field'],
  ['duplicate-field', 'field Post.__link { id }', '__link', 'built-in'],
  ['duplicate-name', query('find(q: "a", q: "b") {}'), 'q'],
  ['duplicate-name', query('find(q: $a) {}', '($a: String, $a: String)'), '$a'],
  ['unknown-directive', 'field Post.A @componet {}', '@componet', '`component`'],
  ['unknown-directive', post('title @inclued(if: true)'), '@inclued', '`include`'],
  ['misplaced-directive', 'field Post.A @skip(if: true) {}', '@skip', 'a selection'],
  ['missing-argument', post('title @include'), '@include', '`Boolean!`'],
  ['type-mismatch', post('title @skip(if: $a)', '($a: Boolean)'), '$a', '`$a: Boolean!`'],
  ['duplicate-name', post('title @skip(if: true) @skip(if: false)'), '@skip'],
  ['unknown-field', post('titel @skip(if: $a)', '($a: Boolean!)'), 'titel'],
  [
    'null-reaches-argument',
    [query('B(a: null)'), 'field Query.B($a: Boolean = true) { viewer @skip(if: $a) {} }', page],
    '@skip',
  ],
  [
    'conditional-subscription',
    ['field Subscription.A($a: Boolean!) { joined @skip(if: $a) {} }', 'entrypoint Subscription.A'],
    'A',
  ],
  ['misplaced-directive', post('title @component'), '@component'],
  ['misplaced-directive', 'pointer Post.A to User @component {}', '@component', 'a pointer'],
  ['misplaced-directive', post('__link @loadable'), '@loadable'],
  ['misplaced-directive', post('__refetch @loadable'), '@loadable'],
  ['misplaced-directive', [post('B @updatable'), 'field Post.B {}'], '@updatable'],
  ['misplaced-directive', [post('B @updatable {}'), 'pointer Post.B to User {}'], '@updatable'],
  ['misplaced-directive', [query(''), `${page} @component`], '@component'],
  ['invalid-list', post('title @list'), 'title', '`@updatable`'],
  ['combined-directives', post('title @updatable @loadable'), '@loadable'],
  ['invalid-directive-argument', post('title @loadable(lazy: true)'), 'lazy'],
  ['invalid-directive-argument', [query(''), `${page} @lazyLoad(reader: 1)`], '1'],
  ['unknown-client-field', ['field Query.Home {}', 'entrypoint Query.Hom'], 'Hom', '`Home`'],
  ['unknown-client-field', 'reference Post.A', 'A'],
  ['not-a-client-field', 'entrypoint Query.viewer', 'viewer', 'a server field'],
  ['not-a-client-field', ['pointer Query.A to User {}', page], 'A', 'a pointer'],
  [
    'entrypoint-case-clash',
    ['field Query.AB {}', 'field Query.Ab {}', 'entrypoint Query.AB', 'entrypoint Query.Ab'],
    'Ab',
  ],
  ['unfetchable-type', ['field Tag.A {}', 'entrypoint Tag.A'], 'Tag', 'not identified'],
  ['unfetchable-type', post('tags { __refetch }'), '__refetch'],
  ['unfetchable-type', post('tags { name @loadable }'), 'name'],
  ['unfetchable-type', [post('B {}'), 'pointer Post.B to Tag {}'], 'B'],
  ['unknown-field', post('titel'), 'titel', 'Did you mean `title`?'],
  ['unknown-field', [post('byline'), 'field Post.Byline {}'], 'byline', '`Byline`'],
  ['unknown-field', query('search { title }'), 'title', 'asPost'],
  ['unknown-field', post('author { asPost { id } }'), 'asPost'],
  ['ambiguous-field', [post('B'), 'field Node.B {}', 'field Result.B {}'], 'B'],
  ['duplicate-selection', post('title title: id'), 'title'],
  ['unexpected-selection-set', post('title { length }'), 'title'],
  ['unexpected-selection-set', [post('B { id }'), 'field Post.B {}'], 'B'],
  ['selection-set-required', post('author'), 'author'],
  ['field-cycle', [post('B'), 'field Post.B { A }'], 'B', 'Post.A → Post.B → Post.A'],
  ['field-cycle', post('A @loadable(lazyLoadData: false)'), 'A'],
  ['missing-argument', query('post { id }'), 'post', '`ID!`'],
  ['missing-argument', [query('B'), 'field Query.B($id: ID!) { post(id: $id) {} }'], 'B'],
  ['unknown-argument', query('post(idd: 1) {}'), 'idd', '`id`'],
  ['unknown-argument', [post(''), 'reference Post.A(size: 1)'], 'size'],
  ['undeclared-variable', query('post(id: $id) {}'), '$id', 'Query.A($id: ID!)'],
  ['undeclared-variable', query('find(q: $txet) {}', '($text: String)'), '$txet', '`$text`'],
  ['unused-variable', post('id', '($a: Int)'), '$a'],
  ['type-mismatch', query('post(id: $a) {}', '($a: ID)'), '$a', '`$a: ID!`'],
  ['type-mismatch', query('find(q: 1) {}'), '1'],
  ['type-mismatch', query('feed(first: 2147483648) {}'), '2147483648', '32 bits'],
  ['type-mismatch', query('search(order: "NEWEST") {}'), '"NEWEST"', 'without quotes'],
  ['type-mismatch', query('search(order: NEWST) {}'), 'NEWST', '`NEWEST`'],
  ['type-mismatch', query('search(filters: [{tag: 0.5}]) {}'), '0.5'],
  ['type-mismatch', query('pick(by: {}) {}'), '{}', 'exactly one'],
  ['type-mismatch', query('find(q: $a) {}', '($a: String = true)'), 'true'],
  ['null-not-allowed', query('post(id: null) {}'), 'null'],
  [
    'null-reaches-argument',
    [query('viewer { B(n: null) }'), 'field User.B($n: Int = 1) { posts(limit: $n) {} }', page],
    'limit',
  ],
  ['missing-input-field', query('search(filters: {limit: 1}) {}'), '{limit: 1}', '`tag`'],
  ['unknown-input-field', query('search(filters: {tga: "a"}) {}'), 'tga', '`tag`'],
  [
    'invalid-subscription',
    ['field Subscription.A { joined {} liked(id: 1) {} }', 'entrypoint Subscription.A'],
    'A',
  ],
];

const sourceCases: Case[] = [
  ['dynamic-literal', 'iso(`entrypoint ${a}`);', 'iso(`entrypoint ${a}`)'],
  ['dynamic-literal', 'iso(text);', 'iso(text)'],
  ['not-exported', 'const A = iso(`field Post.A {}`)(() => 1);', 'A'],
  ['not-exported', 'export const A = memo(iso(`field Post.A {}`)(() => 1));', 'A'],
  ['missing-resolver', 'export const A = iso(`field Post.A {}`);', 'Post.A'],
  ['source-syntax', 'export const A = iso(`field Post.A {}`)(() => { const = 1 });', '='],
  [
    'duplicate-field',
    `export const [] = [], a = iso(\`${post('')}\`)(f), b = iso(\`${post('')}\`)(f);`,
    'A',
  ],
  [
    'inconsistent-laziness',
    `export const a = iso(\`${query('')}\`)(f); iso(\`${page}\`); iso(\`${page} @lazyLoad\`);`,
    'A',
  ],
];

const expose = (args: string) => `extend type Mutation @exposeField(${args})`;

/** Each text is added to a sound schema. */
const schemaCases: Case[] = [
  ['schema-syntax', 'type A { a Int }', 'Int', 'Expected `:`'],
  ['schema-syntax', 'query { viewer }', 'query'],
  ['invalid-client-only', 'extend type Post { busy: Boolean! @clientOnly }', 'busy', 'default'],
  ['invalid-client-only', 'extend type Post @clientOnly { by: User! }', 'by', 'nullable'],
  ['invalid-client-only', 'type Draft @clientOnly { text: String }', '@clientOnly'],
  ['invalid-client-only', 'extend type Tag { id: ID @clientOnly }', 'id', 'identifies'],
  ['invalid-client-only', 'extend input Filter { a: Int @clientOnly }', 'a', 'input'],
  [
    'invalid-client-only',
    'interface I { a: Int } type A implements I { a: Int @clientOnly }',
    'a',
    '`I.a` is not',
  ],
  ['type-mismatch', 'extend type Post { busy: Boolean! @clientOnly(default: 1) }', '1'],
  ['duplicate-definition', 'input Tag { other: Int }', 'Tag'],
  ['duplicate-definition', 'type A { a(b: Int): Int } type A { a(b: ID): Int }', 'a'],
  ['duplicate-definition', 'extend type Post { title: Int }', 'title'],
  ['duplicate-definition', 'schema { query: Query } schema { query: Post }', 'Post'],
  ['repeated-definition', 'extend type Post { "Again." title: String! }', 'title'],
  ['undefined-schema-type', 'type A { a: [Psot] }', 'Psot', '`Post`'],
  ['undefined-schema-type', 'type A { a(b: Missing): Int }', 'Missing'],
  ['undefined-schema-type', 'extend type Mutaton { a: Int }', 'Mutaton', '`Mutation`'],
  ['wrong-kind-of-type', 'type A { a(b: Post): Int }', 'Post', 'an input type'],
  ['wrong-kind-of-type', 'type A implements Post { a: Int }', 'Post', 'an interface'],
  ['invalid-id-type', 'type A { id: Int! }', 'Int!', 'on_invalid_id_type'],
  ['invalid-expose-field', expose('as: "a"'), '@exposeField', 'no `field`'],
  ['invalid-expose-field', expose('field: "rename.psot"'), '"rename.psot"', '`post`'],
  ['invalid-expose-field', expose('field: "rename.post.title"'), '"rename.post.title"', 'object'],
  ['invalid-expose-field', expose('field: "rename.post", as: "title"'), '@exposeField', 'exists'],
  [
    'invalid-expose-field',
    expose('field: "rename.post", fieldMap: [{ from: "id", to: "input.di" }]'),
    '"input.di"',
  ],
];

const settings = (more: string) => `{ "project_root": "src", "schema": "schema.graphql", ${more} }`;

const configCases: Case[] = [
  ['json-syntax', '{ "schema" "a" }', '"a"'],
  ['json-syntax', '{ "schema": NaN }', 'NaN', "can't hold `NaN`"],
  ['json-syntax', '```json\n{}\n```', '```json', 'Markdown'],
  ['unknown-key', settings('"schemaExtensions": []'), '"schemaExtensions"', '`schema_extensions`'],
  ['unknown-key', settings('"module": "commonjs"'), '"module"', 'under `options`'],
  ['unknown-key', settings('"options": { "__proto__": {} }'), '"__proto__"'],
  ['missing-key', '{ "schema": "a" }', '{', 'project_root'],
  ['invalid-setting', settings('"options": { "module": "comonjs" }'), '"comonjs"', '`commonjs`'],
  ['invalid-setting', settings('"schema_extensions": "a"'), '"a"', 'a list'],
  ['invalid-setting', settings('"options": { "generated_file_header": "a\\nb" }'), '"a\\nb"'],
  [
    'invalid-setting',
    settings('"options": { "persisted_documents": { "file": "a/../../b.json" } }'),
    '"a/../../b.json"',
  ],
];

const files = { 'src/app.ts': '' };

/** Each gives the project that has the fault. */
const projectCases = {
  'telemetry-ignored': () => blog(files, { open_telemetry: { enable_tracing: true } }),
  'unreadable-file': () => blog({}),
  'not-a-schema': () => blog({ ...files, 'schema.graphql': '' }),
  'missing-query-type': () => blog({ ...files, 'schema.graphql': 'type Root { a: Int }' }),
  'invalid-key': () => blog(files, { keys: { Post: 'slug' } }),
  'unknown-scalar': () => blog(files, { scalars: { JSON: 'unknown' } }),
  'file-too-large'() {
    const project = blog(files);
    truncateSync(project.path('src/app.ts'), 9 * 1024 * 1024);
    return project;
  },
  'unwritable-artifact': () => blogOf(`field Post.${'A'.repeat(300)} {}`),
  'unsafe-artifact-directory'() {
    const project = blog(files);
    mkdirSync(project.path('mine'));
    symlinkSync(project.path('mine'), project.path('src/__isograph'), 'junction');
    return project;
  },
};

function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof DiagnosticError) return error.diagnostics;
    throw error;
  }
  return [];
}

function expectOnly(diagnostics, [code, , at, says = '']: Case) {
  expect(diagnostics.map((found) => found.code)).toEqual([code]);
  expect(underlined(diagnostics[0])).toBe(at);
  expect(formatDiagnostic(diagnostics[0])).toContain(says);
}

describe('each fault gives one diagnostic, at its place', () => {
  const project = blog(files);
  const compile = async (text: string) =>
    (await project.tryCompile({ dryRun: true, overlay: new Map([['src/app.ts', text]]) }))
      .diagnostics;

  test.each(literalCases)('%s: %s', async (...row) => {
    expectOnly(await compile(moduleOf(...[row[1]].flat())), row);
  });

  test.each(sourceCases)('%s: %s', async (...row) => {
    expectOnly(await compile(moduleOf() + row[1]), row);
  });

  test.each(schemaCases)('%s: %s', async (...row) => {
    const result = await blog({ ...files, 'schema.graphql': schema + row[1] }).tryCompile();
    expectOnly(result.diagnostics, row);
    expect(result.ok).toBe(row[0] === 'repeated-definition');
  });

  test.each(configCases)('%s: %s', (...row) => {
    const { root } = blog({ 'isograph.config.json': row[1] as string });
    expectOnly(
      thrownBy(() => loadConfig(root)),
      row,
    );
  });

  test.each(Object.entries(projectCases))('%s', async (code, create) => {
    expect(await codesOf(create())).toEqual([code]);
  });

  test('config-missing', () => {
    const [{ code, hint }] = thrownBy(() => loadConfig(project.path('src')));
    expect([code, hint]).toEqual(['config-missing', expect.stringContaining('iso init')]);
  });
});

test('every code of the catalogue has a test, and a row in the manual', () => {
  const rows = [...literalCases, ...sourceCases, ...schemaCases, ...configCases];
  const elsewhere = ['config-missing', 'query-too-large', 'unwatchable-folder'];
  const tested = [...rows.map(([code]) => code), ...Object.keys(projectCases), ...elsewhere];
  const codes = Object.keys(catalogue).sort();
  expect([...new Set(tested)].sort()).toEqual(codes);

  const manual = readFileSync(new URL('../../docs/compile-errors.md', import.meta.url), 'utf8');
  expect(Array.from(manual.matchAll(/^\| `([a-z-]+)`/gm), ([, code]) => code).sort()).toEqual(
    codes,
  );
});

test('errors in the schema, in an extension and in three files are all reported in one run', async () => {
  const project = blog({
    'isograph.config.json': settings('"schema_extensions": ["more.graphql"]'),
    'schema.graphql': `${schema} type Broken { a: Missing }`,
    'more.graphql': 'extend type Post { oops',
    'src/a.ts': moduleOf(post('titel author')),
    'src/b.ts': moduleOf('field Post.B { id'),
    'src/c.ts': `${moduleOf('field Post.C { id }')} }`,
  });
  const { diagnostics, ok } = await project.tryCompile();
  expect(diagnostics.map(({ code, location }) => [code, location?.file])).toEqual([
    ['schema-syntax', project.path('more.graphql')],
    ['undefined-schema-type', project.path('schema.graphql')],
    ['unknown-field', project.path('src/a.ts')],
    ['selection-set-required', project.path('src/a.ts')],
    ['unexpected-token', project.path('src/b.ts')],
    ['source-syntax', project.path('src/c.ts')],
  ]);
  expect([ok, project.artifacts()]).toEqual([false, {}]);
});

test('after a syntax error in the schema, the rest is checked, and no error that only follows', async () => {
  const broken = schema
    .replace('order: Order\n', 'order Order\n')
    .replace('name: Int }', 'name: Int');
  const project = blog({
    'schema.graphql': broken,
    'src/a.ts': moduleOf(
      query('settings { theem } find { title titel __refetch } search { asTag { name } }'),
    ),
  });
  const { diagnostics } = await project.tryCompile();
  expect(diagnostics.map(underlined)).toEqual(['Order', 'Settings', 'theem', 'titel']);
});

test('a field whose declaration is broken is not reported again where it is used', async () => {
  const project = blog({
    'src/a.ts': moduleOf(post('B(a: $a) C D', '($a: Int)'), 'reference Post.B'),
    'src/b.ts': moduleOf('field Post.B { id', 'field Psot.D { id }'),
    'src/c.ts': `${moduleOf('field Post.C { id }')} }`,
  });
  expect(await codesOf(project)).toEqual(['unexpected-token', 'unknown-type', 'source-syntax']);
});

test('an error leaves the artifacts of the last good compilation alone', async () => {
  const project = blogOf(post('id'));
  await project.compile();
  const before = project.artifacts();
  project.write({ 'src/app.ts': moduleOf('field Post.B { idd }') });
  expect((await project.tryCompile()).ok).toBe(false);
  expect(project.artifacts()).toEqual(before);
});

test('a diagnostic is printed with its place, a code frame and the fix', async () => {
  const project = blog({ 'src/app.ts': moduleOf('field Post.A {\r\n\t# 😀\r\n\ttitel\r\n}') });
  const [diagnostic] = (await project.tryCompile()).diagnostics;
  expect(formatDiagnostic(diagnostic, { cwd: project.path('src') }).split('\n')).toEqual([
    'app.ts:4:2  error: `Post` has no field `titel`. (unknown-field)',
    '  2 | export const Post_A = iso(`field Post.A {',
    '  3 | \t# 😀',
    '> 4 | \ttitel',
    '    | \t^^^^^',
    '  5 | }`)(({ data }) => data);',
    'Did you mean `title`?',
  ]);
});

test('a frame shows a window of a very long line, and no control characters', async () => {
  const text = `${moduleOf().trim()}/*${'x'.repeat(5000)}\u001b[2J*/export const A = iso(\`${post('titel')}\`)(f);`;
  const [diagnostic] = (await blog({ 'src/app.ts': text }).tryCompile()).diagnostics;
  const [, line, marker] = formatDiagnostic(diagnostic).split('\n');
  expect(line.length).toBeLessThan(200);
  expect(line).not.toContain('\u001b');
  expect(marker.indexOf('^^^^^')).toBe(line.indexOf('titel'));
});
