import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FieldMatcher } from '../../dist/codemods/binding/fields.js';
import { planProject, rewriteProject } from '../../dist/codemods/pipeline.js';
import { FieldNames } from '../../dist/codemods/plan/field-names.js';
import { loadProject } from '../../dist/codemods/project/load.js';
import { createProject } from './app/project.js';

function project() {
  const app = createProject({
    'src/Byline.jsx': 'export const Byline = ({ post }) => <i>{post.author_name}</i>;',
    'src/Likes.jsx': 'export const Likes = ({ post }) => <b>{post.like_count}</b>;',
    'src/Card.jsx': `import { Byline } from './Byline';
      export const Card = ({ post }) => <p>{post.title}<Byline post={post} /></p>;`,
    'isograph.migration.json': JSON.stringify({
      roots: { Card: { records: { post: 'post(id: "1")' } } },
    }),
  });
  onTestFinished(app.remove);
  return app;
}

const outcomes = ({ components }) =>
  Object.fromEntries(components.map(({ name, status, reason }) => [name, reason?.code ?? status]));

test('the rewrite gives the same edits from a plan that has been through JSON', async () => {
  const planned = planProject(loadProject(project().root));
  const stored = JSON.parse(JSON.stringify(planned.rewrites));
  expect(stored).toEqual(planned.rewrites);
  const direct = await rewriteProject(planned, { all: true });
  expect(direct.migrated).toHaveLength(3);
  expect(await rewriteProject({ ...planned, rewrites: stored }, { all: true })).toEqual(direct);
});

test('planning again parses only the file that changed, and sees the change', () => {
  const app = project();
  const before = planProject(loadProject(app.root));
  app.write({
    'src/Byline.jsx': 'export const Byline = ({ post }) => <i>{post.title}{post.nope}</i>;',
  });
  const after = planProject(loadProject(app.root));
  const isReused = (file) =>
    before.index.graph.files.get(app.path(file)) === after.index.graph.files.get(app.path(file));
  expect(['src/Card.jsx', 'src/Byline.jsx'].map(isReused)).toEqual([true, false]);
  expect([outcomes(before.plan).Byline, outcomes(after.plan).Byline]).toEqual([
    'ready',
    'unknown-field',
  ]);
});

test.each([
  [
    'before its type is known',
    FieldMatcher.prototype,
    'match',
    (_type, key) => key === 'like_count',
  ],
  [
    'as its rewrite is planned',
    FieldNames.prototype,
    'takeFor',
    ({ unit }) => unit.component.name === 'Likes',
  ],
])('an error inside the analysis, %s, blocks one component', async (_, owner, method, fails) => {
  const original = owner[method];
  const spy = vi.spyOn(owner, method).mockImplementation(function (...args) {
    if (fails(...args)) throw new RangeError('Out of stack');
    return original.apply(this, args);
  });
  onTestFinished(() => spy.mockRestore());
  const config = project().root;
  await applyMigration({ config, all: true });
  const plan = await planMigration({ config });
  expect(outcomes(plan)).toEqual({
    Byline: 'migrated',
    Card: 'migrated',
    Likes: 'analysis-failed',
  });
  expect(plan.components.find(({ name }) => name === 'Likes').reason).toMatchObject({
    message: 'The analysis of `Likes` failed: Out of stack',
    location: { file: 'src/Likes.jsx' },
  });
});
