import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadSchema } from 'isograph-migrate/compiler';
import ts from 'typescript';
import { Linter } from 'eslint';
import { describe, expect, test } from 'vitest';
import { createProject, type Project } from '../support/project.js';
import { blog, blogOf, codesOf, moduleOf, schema } from './support/blog.js';
import { blogData, graphql, serve } from './support/server.js';

const home = ['field Query.Home($id: ID!) { post(id: $id) { title } }', 'entrypoint Query.Home'];

describe('the artifact directory', () => {
  test("holds Isograph's import paths", async () => {
    const project = blogOf(...home);
    await project.compile();
    expect(Object.keys(project.artifacts())).toEqual([
      'Query/Home/entrypoint.ts',
      'Query/Home/output_type.ts',
      'Query/Home/param_type.ts',
      'Query/Home/parameters_type.ts',
      'Query/Home/raw_response_type.ts',
      'Query/Home/reader.ts',
      'iso.ts',
    ]);
  });

  test("an edit to a resolver's body rewrites no artifact", async () => {
    const project = blogOf(...home);
    await project.compile();
    project.write({ 'src/app.ts': `\n\n${moduleOf(...home).replace('=> data', '=> [data]')}` });
    expect(await project.compile()).toMatchObject({ written: [], removed: [] });
  });

  test('check and dryRun write nothing, and only check fails on stale artifacts', async () => {
    const project = blogOf(...home);
    const checked = await project.tryCompile({ check: true });
    const dry = await project.tryCompile({ dryRun: true });
    expect([checked.ok, dry.ok, project.artifacts()]).toEqual([false, true, {}]);
    expect(checked.stale).toEqual((await project.compile()).written.toSorted());
    expect((await project.tryCompile({ check: true })).ok).toBe(true);
  });

  test('artifacts that Git checked out with CRLF are not stale', async () => {
    const project = blogOf(...home);
    await project.compile();
    const path = 'src/__isograph/iso.ts';
    project.write({ [path]: project.read(path).replaceAll('\n', '\r\n') });
    expect((await project.tryCompile({ check: true })).ok).toBe(true);
  });

  test('an overlay adds, replaces and hides sources', async () => {
    const project = blog({ 'src/a.ts': moduleOf('field Post.A {}'), 'src/b.ts': 'iso(`field' });
    const overlay = new Map([
      [project.path('src/a.ts'), moduleOf('field Post.A { C }')],
      [project.path('src/b.ts'), null],
      [project.path('src/new/c.ts'), moduleOf('field Post.C {}')],
    ]);
    const { counts, changes } = await project.compile({ dryRun: true, overlay });
    expect(counts.fields).toBe(2);
    const reader = changes.find(
      ({ path }) => path === project.path('src/__isograph/Post/C/reader.ts'),
    );
    expect(reader?.text).toContain("from '../../../new/c'");
  });

  test('a schema that the caller has extended stands in for the configured one', async () => {
    const project = blog({
      'schema.graphql': `${schema} extend type Mutation @exposeField(field: "rename.post")`,
      'src/app.ts': moduleOf('field Post.A { added rename }'),
    });
    const extension = graphql.parse('extend type Post { added: Int }');
    const extended = graphql.extendSchema(loadSchema(project.config), extension);
    expect((await project.tryCompile({ dryRun: true })).ok).toBe(false);
    expect((await project.tryCompile({ dryRun: true, schema: extended })).ok).toBe(true);
  });

  test('what no longer belongs is removed, but nothing through a link and no hidden file', async () => {
    const project = blog({
      'src/app.ts': moduleOf(...home),
      'src/__isograph/Old/Field/resolver_reader.ts': 'old',
      'src/__isograph/.gitignore': '*',
      'mine/Home/reader.ts': 'mine',
      'mine/iso.ts': 'mine',
    });
    symlinkSync(project.path('mine'), project.path('src/__isograph/Query'), 'junction');
    symlinkSync(project.path('mine/iso.ts'), project.path('src/__isograph/iso.ts'));
    await project.compile();
    expect(existsSync(project.path('src/__isograph/Old'))).toBe(false);
    expect(lstatSync(project.path('src/__isograph/Query')).isDirectory()).toBe(true);
    const kept = ['mine/Home/reader.ts', 'mine/iso.ts', 'src/__isograph/.gitignore'];
    expect(kept.map(project.read)).toEqual(['mine', 'mine', '*']);
  });

  test('a folder that stands where an artifact belongs is replaced', async () => {
    const project = blogOf(...home);
    mkdirSync(project.path('src/__isograph/iso.ts/empty'), { recursive: true });
    await project.compile();
    expect(project.artifacts()).toHaveProperty(['iso.ts']);
  });

  test('a build of many folders is whole, and reports a folder that fails', async () => {
    const fields = Array.from({ length: 500 }, (_, index) => `field Post.F${index} { title }`);
    const project = blogOf(...fields, `field Post.${'A'.repeat(300)} {}`);
    expect(await codesOf(project)).toEqual(['unwritable-artifact']);
    project.write({
      'src/app.ts': moduleOf(...fields.map((field) => field.replace('title', 'id'))),
    });
    await project.compile();
    await project.compile({ check: true });
  });

  test('a schema inside it is refused, not deleted', async () => {
    const config = { project_root: 'src', schema: 'src/__isograph/schema.graphql' };
    const project = blog({
      'isograph.config.json': JSON.stringify(config),
      [config.schema]: schema,
    });
    expect((await project.tryCompile()).diagnostics[0].code).toBe('unsafe-artifact-directory');
    expect(project.read(config.schema)).toBe(schema);
  });
});

describe('names', () => {
  test('names that differ only by case, or that JavaScript reserves, work on any disk', async () => {
    const names = ['card', 'Card', 'constructor', 'default', 'reader', 'resolver', 'iso'];
    const project = createProject({
      'schema.graphql': 'type Query { a: Url, b: URL } type Url { x: Int } type URL { x: Int }',
      'src/app.ts': moduleOf(
        ...names.map((name) => `field Url.${name} { ${name}_x: x }`),
        'field URL.Card { x }',
        `field Query.page { a { ${names} } }`,
        'field Query.Page { b { Card } }',
        'entrypoint Query.page',
        'entrypoint Query.Page',
        'reference Url.card',
        'reference Url.Card',
      ),
    });
    const exported = await project.load('src/app.ts');
    const paths = Object.keys(project.artifacts()).flatMap((path) =>
      path.split('/').map((_, index, steps) => steps.slice(0, index + 1).join('/')),
    );
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(new Set(paths).size);

    const server = serve(project, { a: { x: 1 }, b: { x: 2 } });
    expect(await server.query(exported.Page)).toEqual({ b: { Card: { x: 2 } } });
    expect(Object.entries((await server.query(exported.page)).a)).toEqual(
      names.map((name) => [name, { [`${name}_x`]: 1 }]),
    );
    const { reference_card, reference_Card } = exported;
    expect([reference_card, reference_Card].map((use) => use().reader().name)).toEqual([
      'card',
      'Card',
    ]);
    expect(project.typeCheck()).toEqual([]);
  });

  test('__proto__ and constructor are ordinary aliases, variables and keys', async () => {
    const project = blogOf(
      `field Query.Page($constructor: String, $__proto__: Int = 3) {
        __proto__: find(q: $constructor) { constructor: title }
        viewer { avatar(size: $__proto__) }
        search(extra: {__proto__: {a: 1}}) { __typename }
      }`,
      'entrypoint Query.Page',
    );
    const { Page } = await project.load('src/app.ts');
    const value = await serve(project, blogData()).query(Page, { constructor: 'x' });
    expect(Object.getOwnPropertyDescriptor(value, '__proto__')?.value.constructor).toBe('x');
    expect([value.viewer.avatar, value.search.length]).toEqual(['Ada@3', 3]);
  });

  test('__proto__ and constructor are ordinary names of client fields and of types', async () => {
    const project = createProject({
      'schema.graphql': `type Query { all: [toString] } union toString = constructor | valueOf
        type constructor { id: ID } type valueOf { constructor: Int }`,
      'src/app.ts': moduleOf(
        'field Query.Page { all { asvalueOf { __proto__ } } }',
        'field valueOf.__proto__ { constructor }',
        'entrypoint Query.Page',
      ),
    });
    const { Page } = await project.load('src/app.ts');
    const all = [
      { __typename: 'constructor', id: '__proto__' },
      { __typename: 'valueOf', constructor: 1 },
    ];
    expect(JSON.stringify(await serve(project, { all }).query(Page))).toBe(
      '{"all":[{"asvalueOf":null},{"asvalueOf":{"__proto__":{"constructor":1}}}]}',
    );
  });

  test("users' text stays text in artifacts and queries", async () => {
    const hostile = '*/ ${process.exit(1)} `\'"\\ </script> \u2028 \n// @ts-expect-error\n😀';
    const written = JSON.stringify(hostile).replace(/[`$]/g, '\\$&');
    const project = blog(
      {
        'schema.graphql': `${schema} extend type Post { ${JSON.stringify(hostile)} odd: Int }`,
        'src/app.ts': moduleOf(
          `field Query.Page { Found(q: ${written}) }`,
          `field Query.Found($q: String = ${written}) ${written} { find(q: $q) { title odd } }`,
          `reference Query.Found(q: ${written})`,
          'entrypoint Query.Page',
        ),
      },
      { generated_file_header: '*/ ` </script>', no_babel_transform: true },
    );
    const { Page, reference_Found } = await project.load('src/app.ts');
    expect((await serve(project, blogData()).query(Page)).Found.find.title).toBe(hostile);
    expect(reference_Found().args[0][1].value).toBe(hostile);
    expect(project.typeCheck()).toEqual([]);
  });
});

/** Compiles each file to CommonJS by itself, as Jest does, and requires one. */
function requireTranspiled(project: Project, file: string) {
  for (const [path, text] of Object.entries(project.snapshot())) {
    if (!/^src.*\.[jt]s$/.test(path) || path.endsWith('.d.ts')) continue;
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    const { outputText } = ts.transpileModule(text, { compilerOptions });
    project.write({ [`out/${path.replace(/ts$/, 'js')}`]: outputText });
  }
  return createRequire(project.path('out/_'))(`./${file}`);
}

describe('modules that import each other', () => {
  const together = moduleOf(
    'entrypoint Query.Page',
    'reference User.Name',
    'field Query.Page { viewer { Name } }',
    'field User.Name { name }',
  );

  async function expectToWork(project: Project, exported) {
    expect(exported.reference_Name().reader().resolver).toBe(exported.User_Name);
    const value = await serve(project, blogData()).query(exported.Page);
    expect(value).toEqual({ viewer: { Name: { name: 'Ada' } } });
  }

  test.each(['esm', 'cjs'] as const)('a file and its artifacts load as %s', async (format) => {
    const project = blog({
      'src/app.ts': together,
      'src/main.ts': "import './__isograph/Query/Page/entrypoint'; export * from './app';",
    });
    await expectToWork(project, await project.load('src/app.ts', { format }));
    await expectToWork(project, await project.import('src/main.ts', { format }));
  });

  const unaliased = together.replace('@iso', './__isograph/iso.js');

  test('with no plugin, as native ES modules, whichever is loaded first', async () => {
    for (const first of ['app.js', '__isograph/iso.js', '__isograph/Query/Page/entrypoint.js']) {
      const project = blog(
        {
          'package.json': '{ "type": "module" }',
          'src/app.js': unaliased,
          'main.js': `import './src/${first}'; export * from './src/app.js';`,
          'node_modules/dist/main.mjs': "export * from '../../main.js';",
        },
        { no_babel_transform: true },
      );
      await project.compile();
      await expectToWork(project, await import(project.path('node_modules/dist/main.mjs')));
    }
  });

  test.each(['esmodule', 'commonjs'])(
    'with no plugin, as CommonJS, under module: %s',
    async (module) => {
      const project = blog({ 'src/app.ts': unaliased }, { no_babel_transform: true, module });
      await project.compile();
      await expectToWork(project, requireTranspiled(project, 'src/app.js'));
    },
  );

  test("with no plugin and module: commonjs, importing iso doesn't change the order of loading", async () => {
    const header = "import { iso } from './__isograph/iso.js';";
    const project = blog(
      {
        'src/base.js': `${header} export class Base { static leaf = iso(\`reference User.Name\`) }`,
        'src/name.js': `${header} import { Base } from './base.js'; class View extends Base {}
          export const Name = iso(\`field User.Name { name }\`)(() => View.name);`,
      },
      { no_babel_transform: true, module: 'commonjs' },
    );
    await project.compile();
    const { Base } = requireTranspiled(project, 'src/base.js');
    expect(Base.leaf().reader().resolver()).toBe('View');
  });

  test('a literal that reaches run time says what to do', async () => {
    const project = blog({ 'src/app.ts': unaliased });
    await project.compile();
    expect(() => requireTranspiled(project, 'src/app.js')).toThrow(/plugin.*no_babel_transform/);
  });
});

describe('options', () => {
  async function readerOf(files: Record<string, string>, options?: Record<string, unknown>) {
    const project = blog(files, options);
    await project.compile();
    const artifacts = project.artifacts();
    return artifacts['Post/A/reader.ts'] ?? artifacts['Post/A/reader.js'];
  }
  const fields = moduleOf('field Post.A { B }', 'field Post.B {}');
  const node16 = {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "module": "NodeNext" } }',
  };

  test.each([
    [undefined, {}, 'a', 'reader'],
    [true, {}, 'a.tsx', 'reader.ts'],
    ['js', {}, 'a.js', 'reader.js'],
    [undefined, node16, 'a.js', 'reader.js'],
    [false, node16, 'a', 'reader'],
  ])('file extensions: %s, with %j', async (option, files, source, artifact) => {
    const options = { include_file_extensions_in_import_statements: option };
    const reader = await readerOf({ ...files, 'src/a.tsx': fields }, options);
    expect(reader).toContain(`from '../../../${source}';`);
    expect(reader).toContain(`from '../../Post/B/${artifact}';`);
  });

  test('a source keeps its extension where another file has the same stem', async () => {
    const project = blog({
      'src/app.js': moduleOf(...home),
      'src/app.ts': "export * from './app.js';",
    });
    await project.compile();
    expect(project.artifacts()['Query/Home/reader.ts']).toContain("from '../../../app.js'");
  });

  test('Windows paths in the config give forward slashes in imports', async () => {
    const config = String.raw`{ "project_root": ".\\app\\ui", "schema": ".\\schema.graphql", "artifact_directory": "gen\types" }`;
    const project = blog({ 'isograph.config.json': config, 'app/ui/a/b.ts': fields });
    await project.compile();
    expect(project.read('gen/types/__isograph/Post/A/reader.ts')).toContain(
      "from '../../../../../app/ui/a/b'",
    );
  });

  test('a project with no TypeScript gets JavaScript and declarations, unless `language` says so', async () => {
    const project = blog({ 'src/app.js': moduleOf(...home), 'src/env.d.ts': '' });
    await project.compile();
    expect(Object.keys(project.artifacts()).filter((path) => !path.endsWith('.d.ts'))).toEqual([
      'Query/Home/entrypoint.js',
      'Query/Home/reader.js',
      'iso.js',
    ]);
    const forced = await readerOf({ 'src/a.js': fields }, { language: 'typescript' });
    expect(forced).toContain('import type');
  });

  test('ESLint finds nothing in an artifact, not even an unused directive', async () => {
    const project = blog({
      'src/app.js': moduleOf('field Query.Page {}', 'entrypoint Query.Page'),
    });
    await project.compile();
    const settings = { linterOptions: { reportUnusedDisableDirectives: true } };
    const scripts = Object.entries(project.artifacts()).filter(([path]) => path.endsWith('.js'));
    expect(scripts).not.toEqual([]);
    for (const [, text] of scripts) expect(new Linter().verify(text, settings)).toEqual([]);
  });

  test('generated_file_header opens every artifact', async () => {
    const project = blog({ 'src/app.ts': moduleOf(...home) }, { generated_file_header: '© Us' });
    await project.compile();
    for (const text of Object.values(project.artifacts())) expect(text).toMatch(/^\/\/ © Us\n/);
  });

  test.each([
    [{}, 'persisted_documents.json', 'sha256'],
    [{ file: 'ids/all.json', algorithm: 'md5', include_extra_info: true }, 'ids/all.json', 'md5'],
  ])(
    'persisted_documents: %j lists every operation by its hash',
    async (option, file, algorithm) => {
      const source = moduleOf(
        'field Query.Home { viewer { __refetch name @loadable } }',
        'entrypoint Query.Home',
      );
      const project = blog({ 'src/app.ts': source }, { persisted_documents: option });
      const { operation } = (await project.load('src/app.ts')).Home();
      const documents = JSON.parse(project.artifacts()[file]);
      expect(Object.keys(documents)).toHaveLength(3);
      for (const [id, text] of Object.entries<string>(documents)) {
        expect(createHash(algorithm).update(text).digest('hex')).toBe(id);
      }
      expect([operation.text, operation.extraInfo]).toEqual(['', option.include_extra_info]);
      expect(documents[operation.persistedId]).toBe('query Home { viewer { id } }');
    },
  );

  test.each([
    ['error', false, ['error']],
    ['warn', true, ['warning']],
    ['ignore', true, []],
  ])('on_invalid_id_type: %s', async (on_invalid_id_type, ok, severities) => {
    const files = { 'schema.graphql': `${schema} type A { id: Int }`, 'src/app.ts': '' };
    const result = await blog(files, { on_invalid_id_type }).tryCompile();
    expect([result.ok, result.diagnostics.map(({ severity }) => severity)]).toEqual([
      ok,
      severities,
    ]);
  });

  test('keys names the identifying field, for an interface too, or none', async () => {
    const source = moduleOf(
      'field Query.Home { viewer {} find {} settings {} }',
      'entrypoint Query.Home',
    );
    const keys = { Actor: 'name', Post: null, Settings: 'theme' };
    const { Home } = await blog({ 'src/app.ts': source }, { keys }).load('src/app.ts');
    expect(Home().operation.text).toBe(
      'query Home { viewer { name } find { __typename } settings { theme } }',
    );
  });
});
