import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkout, createApp, succeed, type Files } from '../support/scratch.js';
import { components, html, main, renderApp } from './legacy-app.js';

const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const { devDependencies } = manifest;
const ours = (...names) => Object.fromEntries(names.map((name) => [name, devDependencies[name]]));
const tool = (path) => join(checkout, 'node_modules', path);

// Outside the checkout, where nothing can be found in our node_modules by accident.
const work = createApp(tmpdir(), {});
const create = (fields, files: Files) =>
  createApp(work.root, {
    'package.json': JSON.stringify({ private: true, ...fields }),
    ...files,
  });
afterAll(() => work.remove());

let tarball;
beforeAll(async () => {
  // From a copy without `prepare`: npm always runs it, and other tests are reading dist/.
  const copy = create({ ...manifest, private: undefined, scripts: {} }, {});
  for (const file of [...manifest.files, 'LICENSE']) {
    cpSync(join(checkout, file), copy.path(file), { recursive: true });
  }
  const name = await succeed('npm', ['pack', '--silent', '--pack-destination', '..'], copy.root);
  tarball = work.path(name.trim());
});

const npmInstall = (app, ...packages) =>
  succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], app.root);

/** Runs a package's own binary, as a script in package.json would. */
const bin = (app, name, ...args) => succeed(app.path(`node_modules/.bin/${name}`), args, app.root);

/** Returns the plan from before, as `--json` printed it. */
async function migrate(app) {
  await bin(app, 'iso', 'init', '--schema', 'schema.graphql');
  const json = await bin(app, 'iso', 'migrate', 'plan', '--json');
  expect(JSON.parse(json).components).toMatchObject([
    { name: 'Byline', status: 'ready' },
    { name: 'PostCard', status: 'waiting' },
  ]);
  expect(await bin(app, 'iso', 'migrate', 'apply', '--all')).toMatch(/^Migrated 2 components/);
  return json;
}

/** What a clone of the work tree would hold, committed to a repository of its own. */
async function commitCopy() {
  const copy = createApp(work.root, {});
  const folders = ['cli', 'codemods', 'compiler', 'migrate', 'runtime', 'scripts'];
  const files = ['.gitignore', 'package.json', 'package-lock.json', 'tsconfig.json'];
  for (const file of [...folders, ...files, ...manifest.files.filter((name) => name !== 'dist')]) {
    cpSync(join(checkout, file), copy.path(file), { recursive: true });
  }
  // npm installs the dev dependencies in order to build. Those for tests would take minutes.
  const forBuild = Object.keys(devDependencies).filter((name) =>
    /^(typescript$|@types\/)/.test(name),
  );
  copy.write({
    'package.json': JSON.stringify({
      ...manifest,
      devDependencies: ours(...forBuild),
      overrides: {},
    }),
  });
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  await succeed('git', ['init', '--quiet'], copy.root);
  await succeed('git', ['add', '.'], copy.root);
  await succeed(
    'git',
    [...identity, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Copy'],
    copy.root,
  );
  return `git+${pathToFileURL(copy.root).href}`;
}

describe.concurrent('an app migrates, and then builds,', { timeout: 400_000 }, () => {
  test('from a git URL: npm, React 19, Vite, TypeScript with `bundler`', async () => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      target: 'es2022',
      module: 'esnext',
      moduleResolution: 'bundler',
      jsx: 'react-jsx',
    };
    const packages = [
      'react',
      'react-dom',
      '@types/react',
      '@types/react-dom',
      'typescript',
      'vite',
    ];
    const app = create(
      { type: 'module', dependencies: ours(...packages) },
      {
        ...components('tsx'),
        'src/main.tsx': main(''),
        'tsconfig.json': JSON.stringify({ compilerOptions }),
        'vite.config.ts': `import { defineConfig } from 'vite';
          export default defineConfig({ build: { ssr: 'src/main.tsx' }, ssr: { noExternal: true } });`,
      },
    );
    await npmInstall(app, await commitCopy());
    await migrate(app);
    await bin(app, 'tsc');
    await bin(app, 'vite', 'build');
    expect(await succeed(process.execPath, ['dist/main.js'], app.root)).toBe(`${html}\n`);
  });

  test('from a tarball: pnpm, React 18, esbuild, TypeScript with `node16`', async () => {
    const react18 = {
      react: '^18',
      'react-dom': '^18',
      '@types/react': '^18',
      '@types/react-dom': '^18',
    };
    const dependencies = {
      ...react18,
      ...ours('typescript'),
      esbuild: '*',
      'isograph-migrate': `file:${tarball}`,
    };
    // Without skipLibCheck, so that our declarations are checked too.
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: 'es2022',
      module: 'node16',
      jsx: 'react-jsx',
    };
    const app = create(
      { type: 'module', dependencies },
      {
        ...components('tsx', '.js'),
        'src/main.tsx': main('.js'),
        'tsconfig.json': JSON.stringify({ compilerOptions }),
        'build.js': `import { build } from 'esbuild';
          import isograph from 'isograph-migrate/esbuild';
          await build({
            entryPoints: ['src/main.tsx'],
            outfile: 'out.cjs',
            bundle: true,
            minify: true,
            platform: 'node',
            define: { 'process.env.NODE_ENV': '"production"' },
            plugins: [isograph()],
          });`,
      },
    );
    const pnpm = [tool('pnpm/bin/pnpm.cjs'), 'install', '--prefer-offline', '--no-frozen-lockfile'];
    await succeed(process.execPath, pnpm, app.root);
    const plan = await migrate(app);
    // The API report has the type Plan, so the real output must have no key that Plan lacks.
    app.write({
      'src/plan.ts': `import type { Plan } from 'isograph-migrate/codemods';
        export const plan: Plan = ${plan};`,
    });
    await bin(app, 'tsc');
    await succeed(process.execPath, ['build.js'], app.root);
    expect(await succeed(process.execPath, ['out.cjs'], app.root)).toBe(`${html}\n`);
  });

  test('from a tarball: npm, React 18, CommonJS, Babel and Jest 27, which ignores `exports`', async () => {
    const dependencies = {
      react: '^18',
      'react-dom': '^18',
      jest: '^27',
      '@babel/preset-react': '^7',
      '@babel/plugin-transform-modules-commonjs': '^7',
    };
    const babel = {
      presets: [['@babel/preset-react', { runtime: 'automatic' }]],
      plugins: ['@babel/plugin-transform-modules-commonjs'],
    };
    const app = create(
      { dependencies },
      {
        ...components('js'),
        'babel.config.json': JSON.stringify(babel),
        'src/App.test.js': `const { renderToStaticMarkup } = require('react-dom/server');
          const { App } = require('./App');
          test('renders', () => expect(${renderApp}).toBe('${html}'));`,
      },
    );
    await npmInstall(app, tarball);
    await migrate(app);
    const { numPassedTests } = JSON.parse(await bin(app, 'jest', '--json', '--no-cache'));
    expect(numPassedTests).toBe(1);
    expect(existsSync(app.path(JSON.parse(app.read('isograph.config.json')).$schema))).toBe(true);
  });
});

test('publint finds nothing wrong with the tarball', async () => {
  const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
  const { messages, pkg } = await publint({ pack, level: 'warning' });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test('every entry has the right types, under every module resolution', async () => {
  const attw = [tool('@arethetypeswrong/cli/dist/index.js'), tarball, '--no-definitely-typed'];
  expect(await succeed(process.execPath, attw, work.root)).toContain('No problems found');
});

test('the declarations need no types that an app may lack', () => {
  const dist = join(checkout, 'dist');
  const packages = readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.d.ts'))
    .flatMap((file) => ts.preProcessFile(readFileSync(join(dist, file), 'utf8')).importedFiles)
    .map(({ fileName }) => fileName)
    .filter((specifier) => !specifier.startsWith('.'));
  expect([...new Set(packages)].sort()).toEqual(['@babel/types', 'esbuild', 'graphql', 'react']);
});

test('the lockfile names no registry', () => {
  const { packages } = JSON.parse(readFileSync(join(checkout, 'package-lock.json'), 'utf8'));
  expect(Object.values(packages).flatMap(({ resolved }) => resolved ?? [])).toEqual([]);
});
