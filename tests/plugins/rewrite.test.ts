import { createRequire, SourceMap } from 'node:module';
import { transformFileSync } from '@babel/core';
import { build } from 'esbuild';
import babelPlugin from 'isograph-migrate/babel';
import { compileProject, loadConfig } from 'isograph-migrate/compiler';
import esbuildPlugin from 'isograph-migrate/esbuild';
import { afterEach, describe, expect, test } from 'vitest';
import { createLinkedApp } from '../support/scratch.js';
import { project } from './blog.js';

let app;
afterEach(() => app.remove());

const page = `import { iso } from '@iso';
export const Page = iso(\`field Query.Page { post(id: "1") { title } }\`)(() => 'page');
`;

async function compile(files) {
  app = createLinkedApp({ ...project, 'src/Page.js': page, ...files });
  const { diagnostics } = await compileProject(loadConfig(app.root));
  expect(diagnostics).toEqual([]);
}

function withBabel(file, options) {
  return transformFileSync(app.path(file), {
    cwd: app.root,
    configFile: false,
    sourceMaps: true,
    sourceType: 'unambiguous',
    plugins: [[babelPlugin, options]],
    presets: file.endsWith('.ts') ? ['@babel/preset-typescript'] : [],
    parserOpts: { plugins: file.endsWith('.ts') ? [] : ['jsx', 'flow'] },
  });
}

// Babel's output goes through a bundler that knows nothing of `@iso`.
const plugins = {
  esbuild: esbuildPlugin,
  Babel: (options) => ({
    name: 'babel',
    setup({ onLoad }) {
      onLoad({ filter: /[\\/]src[\\/]/ }, ({ path }) => {
        const { code, map } = withBabel(path.slice(app.root.length), options);
        const url = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
        return { contents: `${code}\n//# sourceMappingURL=${url}`, loader: 'jsx' };
      });
    },
  }),
};

describe.each(Object.keys(plugins))('the %s plugin', (tool) => {
  async function bundle(entry, options) {
    await build({
      absWorkingDir: app.root,
      entryPoints: [entry],
      outfile: 'out.cjs',
      bundle: true,
      format: 'cjs',
      jsx: 'automatic',
      external: ['react'],
      sourcemap: true,
      logLevel: 'silent',
      plugins: [plugins[tool](options)],
    });
    return createRequire(import.meta.url)(app.path('out.cjs'));
  }

  async function load(file, text, files) {
    await compile({ [file]: text, ...files });
    return bundle(file);
  }

  test('reduces a field to its resolver, and leaves `iso` out of the bundle', async () => {
    const { title } = await load(
      'src/a.ts',
      `import { iso } from '@iso';
       export const title = iso(
         \`field Post.loud { title }\`,
       )(
         ({ data }): string => data.title + '!', // A trailing comma, as formatters write it.
       );`,
    );
    expect(title({ data: { title: 'Hi' } })).toBe('Hi!');
    expect(title.name).toBe('title');
    expect(app.read('out.cjs')).not.toMatch(/__isograph\/iso|field Post/);
  });

  test('turns entrypoints and references into their artifacts, inside a resolver too', async () => {
    const { first, second, nested } = await load(
      'src/deep/[id] é/a.ts',
      `import { iso } from '@iso';
       const _Page_entrypoint = 'taken';
       export const first = iso(\`entrypoint Query.Page\`);
       export const second = [iso(\`
         entrypoint Query.Page
       \`) as unknown, _Page_entrypoint];
       export const nested = iso(\`field Post.nested { id }\`)(() => iso(\`reference Query.Page\`));`,
    );
    expect(first().operation.name).toBe('Page');
    expect(second).toEqual([first, 'taken']);
    expect(nested()().reader().resolver()).toBe('page');
  });

  test('takes JSX in .js, the tagged form and a renamed import', async () => {
    const { Title } = await load(
      'src/a.js',
      `import { iso as literal } from '@iso'
       export const Title = literal\`field Post.Title @component { title }\`(({ data }) => <h1>{data.title}</h1>)`,
    );
    expect(Title({ data: { title: 'Hi' } })).toMatchObject({
      type: 'h1',
      props: { children: 'Hi' },
    });
  });

  test('leaves comments, strings and other functions named iso alone', async () => {
    const { text, date } = await load(
      'src/a.js',
      `// iso(\`entrypoint Query.Missing\`)
       const iso = (day) => \`\${day}T00:00\`;
       export const text = "iso(\`entrypoint Query.Missing\`)";
       export const date = iso(\`2030-01-02\`);`,
    );
    expect([text, date]).toEqual(['iso(`entrypoint Query.Missing`)', '2030-01-02T00:00']);
  });

  test('keeps a CommonJS file CommonJS', async () => {
    const { entrypoint } = await load(
      'src/a.js',
      `const { iso } = require('@iso');
       module.exports = { entrypoint: iso(\`entrypoint Query.Page\`) };`,
    );
    expect(entrypoint().kind).toBe('Entrypoint');
  });

  test('keeps the import, resolved, where something else uses `iso`', async () => {
    const { kind, entrypoint } = await load(
      'src/a.js',
      `import { iso } from '@iso';
       export const kind = typeof iso;
       export const entrypoint = iso(\`entrypoint Query.Page\`);`,
    );
    expect([kind, entrypoint().kind]).toEqual(['function', 'Entrypoint']);
  });

  test('loads artifacts where `iso` was imported, among the other side effects', async () => {
    const { order } = await load(
      'src/a.js',
      `import './first.js';
       import { iso } from '@iso';
       import './last.js';
       export { order } from './order.js';
       iso(\`entrypoint Query.Page\`);
       export const kept = iso(\`entrypoint Query.Page\`);`,
      {
        'src/order.js': 'export const order = [];',
        'src/first.js': "import { order } from './order.js'; order.push('first');",
        'src/last.js': "import { order } from './order.js'; order.push('last');",
        'src/Page.js': `${page} import { order } from './order.js'; order.push('field');`,
      },
    );
    expect(order).toEqual(['first', 'field', 'last']);
  });

  test('maps the output back to the line and column of the source', async () => {
    const source = [
      "import { iso } from '@iso';",
      'export const a = iso(`',
      '  field Post.a { id }',
      '`)(() => { throw new RangeError(); });',
    ];
    await load('src/a.js', source.join('\n'));
    const lines = app.read('out.cjs').split('\n');
    const line = lines.findIndex((text) => text.includes('RangeError'));
    const map = new SourceMap(JSON.parse(app.read('out.cjs.map')));
    expect(map.findEntry(line, lines[line].indexOf('RangeError'))).toMatchObject({
      originalSource: 'src/a.js',
      originalLine: 3,
      originalColumn: source[3].indexOf('RangeError'),
    });
  });

  test('finds the config above each file, or takes the one that it is given', async () => {
    const use = "import { iso } from '@iso'; export const a = iso(`entrypoint Query.Page`);";
    const config = {
      project_root: 'web/src',
      artifact_directory: 'web/src/out',
      schema: 'schema.graphql',
    };
    app = createLinkedApp({
      'schema.graphql': project['schema.graphql'],
      'named.json': JSON.stringify(config),
      'web/isograph.config.json': '{ "project_root": "src", "schema": "../schema.graphql" }',
      'web/src/Page.js': page,
      'web/src/a.js': use,
    });
    await compileProject(loadConfig(app.path('web')));
    await compileProject(loadConfig(app.path('named.json')));
    await bundle('web/src/a.js');
    expect(app.read('out.cjs')).toContain('web/src/__isograph/');
    await bundle('web/src/a.js', { config: 'named.json' });
    expect(app.read('out.cjs')).toContain('web/src/out/__isograph/');
  });

  test('reports a malformed literal at its place', async () => {
    await compile({});
    app.write({
      'src/a.js': "import { iso } from '@iso';\nexport const a = iso(`entrypoint Query`);",
    });
    await expect(bundle('src/a.js')).rejects.toThrow(/a\.js:2:\d+.*`\.`/s);
  });

  test('says how to get a config when there is none', async () => {
    app = createLinkedApp({ 'src/Page.js': page });
    await expect(bundle('src/Page.js')).rejects.toThrow(/no config file/);
  });
});

test('Babel keeps a pragma that stands on the import of `iso`, and takes Flow', async () => {
  await compile({
    'src/a.js': `/** @jsx h */
      import { iso } from '@iso';
      export const a = iso(\`field Post.a { id }\`)((param: Object) => <i />);`,
  });
  expect(withBabel('src/a.js').code).toMatch(
    /^\/\*\* @jsx h \*\/\s+export const a = \(param: Object\)/,
  );
});
