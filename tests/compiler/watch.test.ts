import fs, { renameSync, rmSync, symlinkSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import fc from 'fast-check';
import { watchProject, type CompileResult } from 'isograph-migrate/compiler';
import { expect, onTestFinished, test, vi } from 'vitest';
import { blog, moduleOf, schema } from './support/blog.js';

const page = moduleOf('field Query.Page { viewer { Card } }', 'entrypoint Query.Page');
const card = (selections: string) => moduleOf(`field User.Card { ${selections} }`);

async function watched(files = {}) {
  const project = blog({
    'src/page.ts': page,
    'src/ui/card.ts': card('name'),
    'src/other.ts': moduleOf('field Post.Other { id }'),
    ...files,
  });
  const results: CompileResult[] = [];
  const watch = watchProject(project.config, (result) => results.push(result));
  onTestFinished(watch.close);
  await watch.ready;
  const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
  return {
    project,
    results,
    watch,
    move: (from: string, to: string) => renameSync(project.path(from), project.path(to)),
    /** Waits until the artifacts are those of a clean build. */
    settled: () => eventually(() => project.compile({ check: true })),
    failed: (code: string) =>
      eventually(() => expect(results.at(-1)?.diagnostics[0]?.code).toBe(code)),
  };
}

test('an edit rewrites only the artifacts that it changes', async () => {
  const { project, results, settled } = await watched();
  project.write({ 'src/ui/card.ts': card('name avatar') });
  await settled();
  expect(results.at(-1)?.written.toSorted()).toEqual(
    [
      'Query/Page/entrypoint.ts',
      'Query/Page/raw_response_type.ts',
      'User/Card/param_type.ts',
      'User/Card/reader.ts',
    ].map((path) => project.path(`src/__isograph/${path}`)),
  );
});

test('saves by rename, a moved folder and a mended schema give the artifacts of a clean build', async () => {
  const { project, move, settled, failed } = await watched();
  for (const selections of ['id', 'avatar']) {
    project.write({ 'src/ui/.card.tmp': card(selections) });
    move('src/ui/.card.tmp', 'src/ui/card.ts');
    await settled();
  }
  move('src/ui', 'src/parts');
  await settled();
  project.write({ 'src/parts/card.ts': card('name'), 'src/a/b/c.ts': moduleOf('field Tag.C {}') });
  await settled();
  rmSync(project.path('src/a'), { recursive: true });
  await settled();

  project.write({ 'schema.graphql': `${schema} type {` });
  await failed('schema-syntax');
  project.write({ 'src/parts/card.ts': card('added') });
  project.write({ 'schema.tmp': `${schema} extend type User { added: Int }` });
  move('schema.tmp', 'schema.graphql');
  await settled();
});

test('it follows the config, and survives a broken one and the loss of any folder', async () => {
  const { project, move, settled, failed } = await watched();
  project.write({ 'isograph.config.json': '{' });
  await failed('json-syntax');
  project.write({
    'isograph.config.json': '{ "project_root": "app/ui", "schema": "schema.graphql" }',
  });
  await failed('unreadable-file');
  project.write({ 'app/README': '' });
  move('src', 'app/ui');
  await settled();
  project.write({ 'app/ui/ui/card.ts': card('id') });
  await settled();
  rmSync(project.path('app/ui/__isograph'), { recursive: true, maxRetries: 5 });
  await settled();
});

test('it follows the files that come under a glob, and go', async () => {
  const { project, settled, failed } = await watched({
    'isograph.config.json': '{ "project_root": "src", "schema": "**/*.graphql" }',
  });
  project.write({ 'src/ui/card.ts': card('added') });
  await failed('unknown-field');
  project.write({ 'api/users/more.graphql': 'type User { added: Int }' });
  await settled();
  rmSync(project.path('api'), { recursive: true });
  await failed('unknown-field');
});

test('it follows a linked file', async () => {
  const { project, settled } = await watched({ 'shared/tag.ts': moduleOf('field Tag.A {}') });
  symlinkSync(project.path('shared/tag.ts'), project.path('src/tag.ts'));
  await settled();
  project.write({ 'shared/tag.ts': moduleOf('field Tag.A { name }') });
  await settled();
});

test('a folder that the system refuses to watch is a warning', async () => {
  const refusal = vi.spyOn(fs, 'watch').mockImplementation(() => {
    throw Object.assign(new Error('no watches left'), { code: 'ENOSPC' });
  });
  syncBuiltinESMExports();
  onTestFinished(() => (refusal.mockRestore(), syncBuiltinESMExports()));
  const { results } = await watched();
  expect(results[0]).toMatchObject({ ok: true, diagnostics: [{ code: 'unwatchable-folder' }] });
});

test('after any series of edits, diagnostics and artifacts are those of a clean build', async () => {
  const versions = {
    'src/ui/card.ts': [
      'name',
      'id Leaf',
      'link',
      'Leaf @loadable',
      'name @loadable',
      'nmae',
      '{',
    ].map(card),
    'src/leaf.ts': [
      null,
      ...['{ name }', '{ avatar __refetch }', '@component { name }', '{ Card }'].map((rest) =>
        moduleOf(`field User.Leaf ${rest}`),
      ),
    ],
    'src/uses.ts': [
      null,
      moduleOf('reference User.Card'),
      `\n${moduleOf('reference User.Card')}// schema_types`,
      moduleOf('entrypoint User.Leaf @lazyLoad', 'reference User.Leaf'),
      moduleOf('field User.card {}'),
      moduleOf('entrypoint User.Leaf', 'field User.link { id }'),
      moduleOf('field Actor.Leaf { id }', 'reference User.Leaf'),
      moduleOf('field User.CARD {}', 'field Node.Leaf {}'),
    ],
  };
  const edit = fc.oneof(
    ...Object.entries(versions).map(([path, texts]) =>
      fc.tuple(fc.constant(path), fc.constantFrom(...texts)),
    ),
  );
  const { project, watch } = await watched({
    'isograph.config.json': JSON.stringify({
      project_root: 'src',
      schema: 'schema.graphql',
      options: { persisted_documents: {} },
    }),
  });
  let sound = 0;
  for (const [path, text] of fc.sample(edit, { seed: 3, numRuns: 300 })) {
    if (text === null) rmSync(project.path(path), { force: true });
    else project.write({ [path]: text });
    const incremental = await watch.update([project.path(path)]);
    const clean = await project.tryCompile({ dryRun: true });
    expect([incremental.diagnostics, clean.stale]).toEqual([clean.diagnostics, []]);
    if (clean.ok) sound++;
  }
  expect(sound).toBeGreaterThan(50);
});
