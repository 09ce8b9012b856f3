import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { relative } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadProject } from '../../dist/codemods/project/load.js';
import { createApp, type Files } from '../support/scratch.js';

const json = JSON.stringify;
const config = { project_root: './src', schema: './schema.graphql' };

function load(files: Files, { at = '.', prepare = (root: string): unknown => root } = {}) {
  const app = createApp(tmpdir(), {
    [`${at}/isograph.config.json`]: json(config),
    [`${at}/schema.graphql`]: 'type Query { name: String }',
    [`${at}/package.json`]: '{}',
    [`${at}/src/App.jsx`]: '',
    ...files,
  });
  onTestFinished(app.remove);
  prepare(app.root);
  const project = loadProject(app.path(at));
  const short = (path: string) => relative(app.root, path);
  return {
    sources: [...project.sources.keys()].map(short),
    resolve: (specifier: string, from = `${at}/src/App.jsx`) =>
      project.resolve(specifier, app.path(from)).map(short),
    iso: (from = 'src/App.jsx') => project.isoSpecifier(app.path(from)),
  };
}

const empty = (...files: string[]) => Object.fromEntries(files.map((file) => [file, '']));

describe('the sources', () => {
  test('include tests and stories, and leave out packages, output and artifacts', () => {
    const own = ['.storybook/preview.js', 'src/App.jsx', 'src/build/Step.tsx', 'test/a.test.mjs'];
    const other = ['node_modules/a/index.js', 'dist/a.js', '.next/a.js', 'src/__isograph/iso.js'];
    expect(load(empty(...own, ...other, 'public/x.min.js', 'src/a.css')).sources).toEqual(own);
  });

  test('leave out what git ignores, unless it was committed anyway', () => {
    const files = {
      ...empty('src/lib/Card.js', 'src/generated/a.js', 'src/deep/b.js', 'src/deep/keep.js'),
      '.gitignore': 'lib\r\ngenerated/\r\n',
      'src/deep/.gitignore': '*.js\n!keep.js\n',
    };
    const prepare = (cwd: string) => {
      execFileSync('git', ['init', '-q'], { cwd });
      execFileSync('git', ['add', '-f', 'src/lib'], { cwd });
    };
    expect(load(files, { prepare }).sources).toEqual([
      'src/App.jsx',
      'src/deep/keep.js',
      'src/lib/Card.js',
    ]);
  });

  test('are found in a project that an outer repository ignores', () => {
    const files = { '.git/HEAD': '', '.gitignore': 'scratch\n' };
    expect(load(files, { at: 'scratch/app' }).sources).toEqual(['scratch/app/src/App.jsx']);
  });

  test('have one name each, whatever links lead to them', () => {
    const project = load(empty('shared/Card.jsx', 'src/real/Row.jsx'), {
      prepare(root) {
        symlinkSync('../shared/Card.jsx', `${root}/src/Card.jsx`);
        symlinkSync('real', `${root}/src/alias`);
        symlinkSync('..', `${root}/src/real/loop`);
        symlinkSync('nowhere', `${root}/src/.#App.jsx`);
      },
    });
    expect(project.sources).toEqual(['src/App.jsx', 'src/Card.jsx', 'src/real/Row.jsx']);
    expect(project.resolve('../shared/Card')).toEqual(['src/Card.jsx']);
    expect(project.resolve('./alias/Row')).toEqual(['src/real/Row.jsx']);
  });
});

describe('a relative import', () => {
  test.each([
    ['./Card', ['src/Card.tsx']],
    ['./Card.js', ['src/Card.tsx']],
    ['./Card?worker', ['src/Card.tsx']],
    ['./Card/', ['src/Card/index.js']],
    ['./esm.mjs', ['src/esm.mts']],
    ['./user.view', ['src/user.view.js']],
    ['./Row', ['src/Row.ios.js', 'src/Row.android.js']],
    ['./types', ['src/types.d.ts']],
    ['./widget', ['src/widget/main.js']],
    ['.', ['src/index.js']],
    ['./Card.css', []],
    ['react', []],
  ])('of %s loads %j', (specifier, expected) => {
    const { resolve } = load({
      ...empty('src/Card.tsx', 'src/Card/index.js', 'src/Card.css', 'src/esm.mts', 'src/index.js'),
      ...empty('src/user.view.js', 'src/Row.ios.js', 'src/Row.android.js', 'src/types.d.ts'),
      'src/widget/main.js': '',
      'src/widget/package.json': json({ main: 'main.js' }),
    });
    expect(resolve(specifier)).toEqual(expected);
  });
});

describe('an alias is followed from', () => {
  const paths = json({ compilerOptions: { paths: { '@/*': ['./src/*'] } } });
  test.each<[string, string, Files]>([
    ['tsconfig paths', '@/ui/Card', { 'tsconfig.json': `\uFEFF// comment\n${paths}` }],
    [
      'a jsconfig baseUrl',
      'ui/Card',
      { 'jsconfig.json': '{"compilerOptions":{"baseUrl":"src"},}' },
    ],
    [
      'a referenced tsconfig',
      '@/ui/Card',
      { 'tsconfig.json': json({ references: [{ path: './app.json' }] }), 'app.json': paths },
    ],
    [
      'a tsconfig whose other base is not installed',
      '@/ui/Card',
      { 'tsconfig.json': json({ extends: ['@x/absent', './base'] }), 'base.json': paths },
    ],
    [
      "module-resolver's root",
      'ui/Card',
      { '.babelrc': `{ plugins: [['module-resolver', { root: ['./src'] }]] }` },
    ],
    [
      "module-resolver's patterns",
      '#ui/Card',
      {
        'babel.config.js': String.raw`module.exports = () => ({
          plugins: [['module-resolver', { alias: { '^#(.+)': './src/\\1' } }]],
        });`,
      },
    ],
    [
      'a webpack config that must not be run',
      'Ui/Card',
      {
        'config/webpack.common.js': `process.exit(9);
          const fromRoot = (folder) => path.resolve(__dirname, '..', folder);
          const shared = { Ui: fromRoot('src/ui') };
          module.exports = { resolve: { alias: { ...shared, react: 'preact' } } };`,
      },
    ],
    [
      "webpack's modules",
      'ui/Card',
      {
        'webpack.config.js': `exports.resolve = { modules: ['node_modules', __dirname + '/src'] }`,
      },
    ],
    [
      'an assignment in a Next config',
      '~/ui/Card',
      { 'next.config.js': `config.resolve.alias['~'] = path.join(process.cwd(), 'src');` },
    ],
    [
      'a Vite config with URLs',
      '@/ui/Card',
      {
        'vite.config.ts': `export default defineConfig({ resolve: {
          alias: { '@': fileURLToPath(new URL('./src', import.meta.url)) } as Aliases } });`,
      },
    ],
    [
      "Vite's list form",
      '~ui/Card',
      { 'vite.config.mjs': `export default { alias: [{ find: /^~/, replacement: '/src/' }] };` },
    ],
    [
      "Jest's moduleNameMapper",
      '@ui/Card',
      { 'package.json': json({ jest: { moduleNameMapper: { '^@(.*)$': '<rootDir>/src/$1' } } }) },
    ],
    ['NODE_PATH', 'ui/Card', { '.env': 'PORT=1\nNODE_PATH=src/\n' }],
    [
      'the imports of package.json',
      '#ui/Card',
      { 'package.json': json({ imports: { '#ui/*': { default: './src/ui/*.js' } } }) },
    ],
    ["a folder's own package name", 'kit/Card', { 'src/ui/package.json': json({ name: 'kit' }) }],
    ['the settings', '$ui/Card', { 'isograph.migration.json': '{"aliases":{"$ui":"src\\ui"}}' }],
  ])('%s', (_, specifier, files) => {
    const { resolve } = load({ 'src/ui/Card.jsx': '', ...files });
    expect(resolve(specifier)).toEqual(['src/ui/Card.jsx']);
  });
});

test('a dependency is not taken for the source folder or the mock of the same name', () => {
  const { resolve } = load({
    ...empty('src/redux/index.js', 'src/redux/store.js', 'test/axios.js'),
    'jsconfig.json': json({ compilerOptions: { baseUrl: 'src' } }),
    'package.json': json({
      dependencies: { redux: '5', axios: '1' },
      jest: { moduleNameMapper: { axios: '<rootDir>/test/axios.js' } },
    }),
  });
  expect([resolve('redux'), resolve('axios')]).toEqual([[], []]);
  expect(resolve('redux/store')).toEqual(['src/redux/store.js']);
});

test.each<[string, Files]>([
  ['npm', { 'package.json': json({ workspaces: ['apps/*', 'packages/*'] }) }],
  ['pnpm', { 'pnpm-workspace.yaml': "packages:\n  # ours\n  - 'apps/*'\n  - packages/*\nx: 1\n" }],
])('the packages of a %s workspace resolve to their sources, not their builds', (_, files) => {
  const { resolve, sources } = load(
    {
      ...files,
      ...empty('packages/ui/src/index.ts', 'packages/ui/src/Card.tsx', 'packages/ui/dist/index.js'),
      'packages/ui/package.json': json({
        name: '@acme/ui',
        exports: { '.': { import: './dist/index.js' }, './*': './dist/*.js' },
      }),
    },
    { at: 'apps/web' },
  );
  expect(sources).toHaveLength(3);
  expect(resolve('@acme/ui')).toEqual(['packages/ui/src/index.ts']);
  expect(resolve('@acme/ui/Card')).toEqual(['packages/ui/src/Card.tsx']);
});

describe('`iso` is imported', () => {
  const path = json({ compilerOptions: { paths: { '@iso': ['./src/__isograph/iso'] } } });
  const plugin = { 'vite.config.js': `import isograph from 'isograph-migrate/vite';` };
  const esm = { 'package.json': json({ type: 'module' }) };
  const relativePath = './__isograph/iso';
  test.each<[string, string, Files]>([
    [relativePath, 'with no alias', {}],
    ['@iso', 'with our bundler plugin', plugin],
    ['@iso', 'with a tsconfig path', { 'tsconfig.json': path, 'src/a.ts': '' }],
    [relativePath, 'in TypeScript with the plugin alone', { ...plugin, 'src/a.ts': '' }],
    [
      relativePath,
      'under Create React App, which reads no paths',
      { 'jsconfig.json': path, 'package.json': json({ dependencies: { 'react-scripts': '5' } }) },
    ],
    [
      `${relativePath}.js`,
      'where imports have extensions',
      { 'src/App.jsx': `import a from './a.js';` },
    ],
    [
      `${relativePath}.js`,
      "under Node's resolution",
      { 'tsconfig.json': json({ compilerOptions: { module: 'node16' } }), ...esm },
    ],
    [
      relativePath,
      "under TypeScript's old `node` resolution",
      { 'tsconfig.json': json({ compilerOptions: { moduleResolution: 'node' } }), ...esm },
    ],
  ])('as %s %s', (expected, _, files) => {
    expect(load(files).iso()).toBe(expected);
  });
});
