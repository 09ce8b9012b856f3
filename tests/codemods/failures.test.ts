// A bug in a pass is played by a syntax node that throws when that pass reads it.
import { traverseFast } from '@babel/types';
import { applyMigration, finishMigration, planMigration } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FieldMatcher } from '../../dist/codemods/binding/fields.js';
import { provider } from '../../dist/codemods/checks/open-points/provider.js';
import { parseProject } from '../../dist/codemods/modules/parse.js';
import { planProject } from '../../dist/codemods/pipeline.js';
import { loadProject } from '../../dist/codemods/project/load.js';
import { createProject } from './app/project.js';

function project(settings = {}) {
  const app = createProject({
    'src/Byline.jsx': 'export const Byline = ({ post }) => <i>{post.author_name}</i>;',
    'src/Card.jsx': `import { Byline } from './Byline';
      export const Card = ({ post }) => <p>{post.title}<Byline post={post} /></p>;`,
    'src/Likes.jsx': `import { useEffect } from 'react';
      export function Likes({ post }) {
        useEffect(() => void fetch('/seen/' + post.id, { method: 'POST' }), [post.id]);
        return <b>{post.like_count}</b>;
      }`,
    'isograph.migration.json': JSON.stringify({
      roots: {
        Card: { records: { post: 'post(id: "1")' } },
        Likes: { records: { post: 'post(id: "2")' } },
      },
      ...settings,
    }),
  });
  onTestFinished(app.remove);
  return app;
}

const NAMING = ['describeFailed', 'describeSetAside'];

const outcomes = ({ components }) =>
  Object.fromEntries(components.map(({ name, status, reason }) => [name, reason?.code ?? status]));

/** Plans afresh, and tells `onRead` which step is running whenever one of a file's main nodes is read. */
function planWatching(loaded, path, onRead) {
  parseProject({ ...loaded, sources: new Map() });
  traverseFast(parseProject(loaded).files.get(path).ast.program, (node) => {
    const { type } = node;
    if (!/Declaration$|^(Call|Member)Expression$|^JSXElement$/.test(type)) return;
    Object.defineProperty(node, 'type', { get: () => (onRead(currentStep()), type) });
  });
  return planProject(loaded);
}

/** The frames as V8 has them. Printing them, with source maps, would take far longer. */
function callers(): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_, frames) => frames, stackTraceLimit: Infinity });
  const { stack } = new Error();
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return stack as unknown as NodeJS.CallSite[];
}

/** The outermost modules on the stack, below the pipeline. */
function currentStep() {
  const modules = callers().flatMap(
    (frame) => frame.getFileName()?.match(/dist\/codemods\/(.+)\.js/)?.[1] ?? [],
  );
  const inner = modules.slice(0, Math.max(modules.indexOf('pipeline'), 0));
  return [...new Set(inner.reverse())].slice(0, 2).join(' > ');
}

test('an error in any step blocks the component that it was on, and the rest go on', () => {
  const app = project();
  const loaded = loadProject(app.root);
  const path = app.path('src/Likes.jsx');
  const steps = new Set<string>();
  const sound = outcomes(planWatching(loaded, path, (step) => steps.add(step)).plan);
  expect(sound).toEqual({ Byline: 'ready', Card: 'waiting-on-child', Likes: 'ready' });
  steps.delete('');
  expect([...steps].map((step) => step.split('/')[0])).toEqual(
    expect.arrayContaining(['modules', 'components', 'binding', 'forms', 'plan']),
  );

  for (const broken of steps) {
    let hasFailed = false;
    const { plan, rewrites } = planWatching(loaded, path, (step) => {
      if (step !== broken) return;
      // Naming the component is the one thing that has to work.
      if (hasFailed && callers().some((frame) => NAMING.includes(frame.getFunctionName()))) return;
      hasFailed = true;
      throw new RangeError('Out of stack');
    });
    expect.soft(outcomes(plan), broken).toEqual({ ...sound, Likes: 'analysis-failed' });
    expect.soft(plan.components.at(-1).reason, broken).toMatchObject({
      message: 'The analysis of `Likes` failed: Out of stack',
      location: { file: 'src/Likes.jsx' },
    });
    expect.soft([rewrites.leaves.length, rewrites.roots.length], broken).toEqual([2, 1]);
  }
});

test('apply migrates the components on which the analysis did not fail', async () => {
  const { match } = FieldMatcher.prototype;
  const spy = vi.spyOn(FieldMatcher.prototype, 'match').mockImplementation(function (...args) {
    if (args[1] === 'like_count') throw new RangeError('Out of stack');
    return match.apply(this, args);
  });
  onTestFinished(() => spy.mockRestore());
  const config = project().root;
  await applyMigration({ config, all: true });
  expect(outcomes(await planMigration({ config }))).toEqual({
    Byline: 'migrated',
    Card: 'migrated',
    Likes: 'analysis-failed',
  });
});

test('finish refuses a page whose open points could not all be worked out', async () => {
  const config = project({ accept: ['provider:*', 'legacy-prop:*', 'id-type:*'] }).root;
  await applyMigration({ config, all: true });
  const spy = vi.spyOn(provider, 'onPage').mockImplementation(({ name }) => {
    if (name === 'Card') throw new RangeError('Out of stack');
    return [];
  });
  onTestFinished(() => spy.mockRestore());
  const { refused } = await finishMigration({ config });
  expect(refused.find(({ name }) => name === 'Card').reasons).toContainEqual(
    expect.objectContaining({
      code: 'not-analysed',
      message: 'The analysis of `CardRoot` failed: Out of stack',
    }),
  );
});
