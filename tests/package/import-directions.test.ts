import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { checkout } from '../support/scratch.js';

const eslint = new ESLint({ cwd: checkout });

async function isRefused(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.filter((message) => message.fatal)).toEqual([]);
  return messages.some((message) => /no-restricted-(imports|syntax)$/.test(message.ruleId));
}

const folders = ['runtime', 'migrate', 'compiler', 'codemods', 'cli'];
const allowed = {
  runtime: [],
  migrate: ['runtime'],
  compiler: [],
  codemods: ['compiler'],
  cli: ['compiler', 'codemods'],
  examples: [],
  bench: [],
};

test.each(Object.entries(allowed))('%s may import from %j alone', async (from, expected) => {
  const forms = [
    (path) => `import { a } from '${path}';`,
    (path) => `export * from '${path}';`,
    (path) => `void import('${path}');`,
  ];
  for (const form of forms) {
    const accepted = [];
    for (const to of folders.filter((folder) => folder !== from)) {
      if (!(await isRefused(`${from}/part/a.ts`, form(`../../${to}/index.js`)))) accepted.push(to);
    }
    expect(accepted, form('…')).toEqual(expected);
  }
});

test("the compiler may import the runtime's types", async () => {
  const code = "import type { Operation } from '../../runtime/core/artifacts.js';";
  expect(await isRefused('compiler/part/a.ts', code)).toBe(false);
});

test.each(['runtime', 'migrate'])('%s imports React, but not graphql or Node', async (folder) => {
  const file = `${folder}/a.ts`;
  expect(await isRefused(file, "import { useRef } from 'react';")).toBe(false);
  expect(await isRefused(file, "import { parse } from 'graphql';")).toBe(true);
  expect(await isRefused(file, "import { join } from 'node:path';")).toBe(true);
  expect(await isRefused(file, "void import('node:path');")).toBe(true);
});

test.each(['runtime', 'migrate'])('%s imports no React 18 hook by name', async (folder) => {
  const code = "import { useSyncExternalStore } from 'react';";
  expect(await isRefused(`${folder}/a.ts`, code)).toBe(true);
});

test('examples use the public entries, not the built files', async () => {
  const file = 'examples/app/src/a.jsx';
  expect(await isRefused(file, "import 'isograph-migrate/runtime';")).toBe(false);
  expect(await isRefused(file, "import '../../../dist/runtime/index.js';")).toBe(true);
});

test.each([
  ['codemods/flow/a.ts', '../origins/search.js', false],
  ['codemods/flow/a.ts', '../binding/types.js', true],
  ['codemods/checks/blockers/a.ts', '../index.js', false],
  ['codemods/checks/blockers/a.ts', '../../plan/types.js', true],
  ['codemods/rewrite/a.ts', '../pipeline.js', true],
  ['codemods/pipeline.ts', './plan/index.js', false],
  ['codemods/pipeline.ts', './verify/index.js', true],
])('a pass imports only from those before it: %s from %s', async (file, path, refused) => {
  expect(await isRefused(file, `import type { A } from '${path}';`)).toBe(refused);
});
