import { transformSync } from '@babel/core';
import js from '@eslint/js';
import react from '@vitejs/plugin-react';
import { ESLint } from 'eslint';
import reactHooks from 'eslint-plugin-react-hooks';
import reactRefresh from 'eslint-plugin-react-refresh';
import globals from 'globals';
import isograph from 'isograph-migrate/vite';
import { join } from 'node:path';
import tseslint from 'typescript-eslint';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.js';
import { checkout, createLinkedApp, run } from '../support/scratch.js';
import { expectEditsKeepTyping } from './editing.js';
import { components, schema, tsconfig } from './shop.js';

let app, browser;
beforeAll(async () => {
  browser = await launchBrowser();
  app = createLinkedApp({
    ...components,
    'schema.graphql': schema,
    'tsconfig.json': tsconfig,
    'package.json': JSON.stringify({
      type: 'module',
      dependencies: { react: '^19', 'isograph-migrate': '*' },
      devDependencies: { typescript: '*', vite: '*', 'eslint-plugin-react-hooks': '*' },
    }),
    '.oxlintrc.json': JSON.stringify({
      plugins: ['react', 'typescript', 'oxc'],
      rules: {
        'react/rules-of-hooks': 'error',
        'react/only-export-components': ['error', { allowConstantExport: true }],
      },
    }),
    'vite.config.ts': `import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [react()] });
`,
    'index.html': `<link rel="icon" href="data:,"><div id="root"></div>
      <script type="module" src="/src/main.tsx"></script>`,
    'src/main.tsx': `import { createRoot } from 'react-dom/client';
import App from './App';

createRoot(document.getElementById('root')!).render(<App />);
`,
  });
});
afterAll(async () => {
  await browser.close();
  app.remove();
});

/** Vite's React TypeScript template comes with either of these linters. */
async function lint() {
  const eslint = new ESLint({
    cwd: app.root,
    overrideConfigFile: true,
    overrideConfig: [
      js.configs.recommended,
      ...tseslint.configs.recommended,
      reactHooks.configs.flat.recommended,
      reactRefresh.configs.vite,
      { languageOptions: { globals: globals.browser } },
    ],
  });
  const messages = (await eslint.lintFiles('src')).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, message }) => `${filePath} ${ruleId}: ${message}`),
  );
  const files = Object.keys(app.snapshot()).filter((file) => /^src.*\.tsx?$/.test(file));
  const oxlint = await run(
    process.execPath,
    [join(checkout, 'node_modules/oxlint/bin/oxlint'), '--deny-warnings', '--no-ignore', ...files],
    app.root,
  );
  return oxlint.status === 0 ? messages : [...messages, oxlint.stdout + oxlint.stderr];
}

/** The files in which React Compiler compiles a function. */
function compiledFiles() {
  return Object.keys(components).filter((file) => {
    const { code } = transformSync(app.read(file), {
      filename: app.path(file),
      configFile: false,
      parserOpts: { plugins: ['jsx', 'typescript'] },
      plugins: ['react-compiler'],
    });
    return code.includes('react/compiler-runtime');
  });
}

describe.sequential("an app on Vite's React TypeScript template", () => {
  const stateful = ['src/MakerLine.tsx', 'src/Reviews.tsx', 'src/ProductCard.tsx'];

  test.each([
    'init --schema schema.graphql',
    'migrate apply src/Reviews.tsx',
    'migrate apply --all',
  ])('passes its lint, and React Compiler covers it, after `iso %s`', async (command) => {
    expect(await app.iso(...command.split(' '))).toMatchObject({ status: 0 });
    expect(await lint()).toEqual([]);
    expect(compiledFiles()).toEqual(expect.arrayContaining(stateful));
  });

  test('still has its hooks checked', async () => {
    const before = app.read('src/ProductCard.tsx');
    const broken = before.replace('  const [note', '  if (!currency) return null;\n  const [note');
    app.write({ 'src/ProductCard.tsx': broken });
    const messages = await lint();
    app.write({ 'src/ProductCard.tsx': before });
    expect(messages).toEqual([
      expect.stringContaining('react-hooks/rules-of-hooks'),
      expect.stringContaining('rules-of-hooks'),
    ]);
  });

  test('keeps typed text while its JSX and selections are edited', async () => {
    const vite = await createServer({
      root: app.root,
      configFile: false,
      logLevel: 'silent',
      plugins: [react(), isograph()],
      server: { host: '127.0.0.1', port: 0, fs: { strict: false } },
    });
    try {
      await vite.listen();
      const { page, problems } = await openPage(browser);
      await page.goto(vite.resolvedUrls.local[0]);
      await expectEditsKeepTyping(app, page);
      expect(problems).toEqual([]);
    } finally {
      await vite.close();
    }
  });
});
