import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parse } from '@babel/parser';
import { parse as parseGraphql } from 'graphql';
import { compileProject, formatDiagnostic, loadConfig } from 'isograph-migrate/compiler';
import { parse as parseJsonc, printParseErrorCode } from 'jsonc-parser';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { checkout, createLinkedApp } from '../support/scratch.js';
import { fence, pages, readPage, samplesOf, stepsOf } from './manual.js';

// Each page is its own program, but most of each is the same libraries.
const libraries = new Map();

function typeErrors(app, artifacts) {
  const options = {
    strict: true,
    noEmit: true,
    allowJs: true,
    checkJs: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: ts.JsxEmit.ReactJSX,
    types: ['node'],
    typeRoots: [join(checkout, 'node_modules/@types')],
    paths: { '@iso': [join(artifacts, 'iso')] },
  };
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(app.root)) return read(name, ...rest);
    if (!libraries.has(name)) libraries.set(name, read(name, ...rest));
    return libraries.get(name);
  };
  const files = Object.keys(app.snapshot())
    .filter((file) => /\.[cm]?[jt]sx?$/.test(file) && !file.includes('__isograph'))
    .map(app.path);
  const program = ts.createProgram(files, options, host);
  // JavaScript samples have no annotations, so they aren't held to "implicitly has type any".
  const counts = ({ code, file }) => /tsx?$/.test(file.fileName) || code < 7000 || code >= 8000;
  return files
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .filter(counts)
    .map((error) => ts.formatDiagnostic(error, { ...host, getCurrentDirectory: () => app.root }));
}

async function buildErrors(steps) {
  const app = createLinkedApp({
    'isograph.config.json': '{ "project_root": "./src", "schema": "./schema.graphql" }',
    'schema.graphql': readPage('docs/schema.graphql'),
    'src/.keep': '',
  });
  try {
    for (const files of steps) {
      app.write(files);
      const config = loadConfig(app.root);
      const { ok, diagnostics } = await compileProject(config);
      if (!ok) return diagnostics.map((entry) => formatDiagnostic(entry, { cwd: app.root }));
      const errors = typeErrors(app, config.artifactDirectory);
      if (errors.length > 0) return errors;
    }
    return [];
  } finally {
    app.remove();
  }
}

function parseSample({ language, code }) {
  if (/^[jt]sx?$/.test(language)) {
    const plugins = language === 'ts' ? ['typescript'] : ['typescript', 'jsx'];
    // A before and an after in one block may declare a name twice.
    const { errors } = parse(code, {
      sourceType: 'module',
      plugins,
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      errorRecovery: true,
    });
    const error = errors.find(({ reasonCode }) => !/Redeclaration|Duplicate/.test(reasonCode));
    if (error) throw error;
  } else if (/^jsonc?$/.test(language)) {
    const errors = [];
    parseJsonc(code, errors, { allowTrailingComma: true });
    if (errors.length > 0) throw new Error(printParseErrorCode(errors[0].error));
  } else if (language === 'graphql') {
    parseGraphql(code);
  }
}

function anchorsOf(text) {
  return Array.from(text.replace(fence, '').matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

describe.each(pages)('%s', (page) => {
  test('has samples that parse, compile and type-check', async () => {
    const samples = samplesOf(readPage(page));
    for (const sample of samples) {
      expect(() => parseSample(sample), `${page}:${sample.line}`).not.toThrow();
    }
    expect(await buildErrors(stepsOf(samples))).toEqual([]);
  });

  test('has links that lead somewhere', () => {
    const prose = readPage(page)
      .replace(fence, '')
      .replace(/`[^`\n]*`/g, '');
    const links = Array.from(prose.matchAll(/\]\((?!\w+:)([^)\s]+)\)/g), ([, link]) => link);
    const broken = links.filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(checkout, target))) return true;
      return anchor && target.endsWith('.md') && !anchorsOf(readPage(target)).includes(anchor);
    });
    expect(broken).toEqual([]);
  });
});

test('the reference of the command line has each flag of each command, and no other', () => {
  const [everyCommand, ...sections] = readPage('docs/cli.md').split(/^#+ iso /m);
  const flagsIn = (text) => text.match(/(?<=^\| `)--[\w-]+/gm) ?? [];
  const documented = sections
    .filter((text) => !text.startsWith('migrate\n'))
    .map((text) => [/\w+$/m.exec(text)[0], [...flagsIn(text), ...flagsIn(everyCommand)].sort()]);
  const leaves = (command) =>
    command.commands.length > 0 ? command.commands.flatMap(leaves) : [command];
  const { createProgram } = createRequire(import.meta.url)('../../dist/cli/main.js');
  expect(documented).toEqual(
    leaves(createProgram()).map((leaf) => [
      leaf.name(),
      leaf.options.map(({ long }) => long).sort(),
    ]),
  );
});

test.each([
  ['selects a field that the schema lacks', 'headline', 'data', /headline/],
  ['reads a field that it does not select', 'title', 'data.body', /TS2339/],
])('a sample that %s is caught', async (_, selection, read, error) => {
  const page = [
    '```ts file=src/a.ts',
    "import { iso } from '@iso';",
    `export const a = iso(\`field Post.a { ${selection} }\`)(({ data }) => ${read});`,
    '```',
  ].join('\n');
  expect(await buildErrors(stepsOf(samplesOf(page)))).toEqual([expect.stringMatching(error)]);
});
