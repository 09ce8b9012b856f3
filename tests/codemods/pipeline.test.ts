import { expect, onTestFinished, test, vi } from 'vitest';
import { parseProject, perFile } from '../../dist/codemods/modules/parse.js';
import { planProject, rewriteProject } from '../../dist/codemods/pipeline.js';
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

test('planning again parses only the file that changed, and gives what a new process would', () => {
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
  expect(resultOf(after)).toEqual(resultOf(planCold(loadProject(app.root))));
});

test.each(['src/Byline.jsx', 'src/Card.jsx'])(
  'nothing that is kept about the other files outlives the loss and return of %s',
  (file) => {
    const app = project();
    const whole = loadProject(app.root);
    const emptied = { ...whole, sources: new Map(whole.sources).set(app.path(file), 'export {};') };
    const cold = [whole, emptied, whole].map((each) => resultOf(planCold(each)));
    expect(cold[1]).not.toEqual(cold[0]);
    expect([whole, emptied, whole].map((each) => resultOf(planProject(each)))).toEqual(cold);
  },
);

test('work that is kept with a file is done again only when its text changes', () => {
  const app = project();
  const work = vi.fn(({ path }) => path);
  const kept = perFile(work);
  const visitAll = () => parseProject(loadProject(app.root)).files.forEach((file) => kept(file));
  visitAll();
  work.mockClear();
  app.write({ 'src/Likes.jsx': 'export const Likes = () => null;' });
  visitAll();
  expect(work.mock.results.map(({ value }) => value)).toEqual([app.path('src/Likes.jsx')]);
});

test('a string changes nothing about a record', () => {
  const recordsWith = (label) => {
    const app = project();
    app.write({
      'src/Likes.jsx': `export const Likes = ({ post, label }) => <b title={label}>{post.like_count}</b>;
        Likes.defaultProps = { label: '${label}' };`,
    });
    return planProject(loadProject(app.root)).plan.components.find(({ name }) => name === 'Likes')
      .records;
  };
  expect(recordsWith('a post')).toMatchObject([{ prop: 'post', nullable: false }]);
  expect(recordsWith('a post')).toEqual(recordsWith('hearts'));
});

test('a file with a deferred import is analysed like any other', () => {
  const app = project();
  app.write({
    'src/format.js': 'export const count = (post) => post.like_count;',
    'src/Likes.jsx': `import defer * as format from './format';
      export const Likes = ({ post }) => <b>{post.title}{format.count(post)}</b>;`,
  });
  const { plan } = planProject(loadProject(app.root));
  expect(plan.skippedFiles).toEqual([]);
  const { status, records } = plan.components.find(({ name }) => name === 'Likes');
  expect(status).toBe('ready');
  expect(records[0].reads.flatMap(({ keys }) => keys).sort()).toEqual(['like_count', 'title']);
});

const resultOf = ({ plan, rewrites }) => ({ plan, rewrites });

/** Only the last project's files are kept, so an empty one clears them. */
function planCold(loaded) {
  parseProject({ ...loaded, sources: new Map() });
  return planProject(loaded);
}
