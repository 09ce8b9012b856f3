import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test } from 'vitest';
import { OPEN_POINT_CODES } from '../../dist/codemods/checks/open-points/index.js';
import { REGRESSION_CODES } from '../../dist/codemods/checks/regressions.js';
import { BLOCKER_CODES } from '../../dist/codemods/checks/blockers/index.js';
import { checkout } from '../support/scratch.js';
import { createProject } from './app/project.js';

function project(files, settings = {}) {
  const app = createProject({ ...files, 'isograph.migration.json': JSON.stringify(settings) });
  onTestFinished(app.remove);
  const options = { config: app.path('isograph.config.json') };
  return {
    app,
    plan: () => planMigration(options),
    apply: (all) => applyMigration({ ...options, all }),
  };
}

const postRoot = { records: { post: 'post(id: $id)' }, variables: { id: 'id' } };
const idsOf = ({ openPoints }) => openPoints.map(({ id }) => id);

test('the manual has a row for each blocker and each open point, and no other', () => {
  const manual = readFileSync(join(checkout, 'docs/blockers.md'), 'utf8');
  expect(manual.match(/(?<=^\| `)[\w-]+/gm).sort()).toEqual(
    [...BLOCKER_CODES, ...OPEN_POINT_CODES, ...REGRESSION_CODES].sort(),
  );
});

test('a record that stays an ordinary prop is an open point, before apply and after', async () => {
  const { plan, apply } = project({
    'src/Card.jsx': `import { track } from 'analytics';
      export const Card = ({ post, currentUser }) =>
        <p onClick={() => track(currentUser)}>{post.title} {currentUser.display_name}</p>;`,
  });
  expect(idsOf(await plan())).toEqual(['legacy-prop:Card.currentUser']);
  await apply(true);
  expect(idsOf(await plan())).toEqual(['legacy-prop:Card.currentUser']);
});

test.each([
  [
    "the setter of a root's state",
    'legacy-write:Page.setPost',
    `import { useState } from 'react';
    export function Page({ id }) {
      const [post, setPost] = useState(null);
      return post && <button onClick={() => setPost(null)}>{post.title}</button>;
    }`,
  ],
  [
    'an action that a connected root hands to a child',
    'legacy-write:Page.like',
    `import { connect } from 'react-redux';
    const Page = ({ post, like }) => <button onClick={like}>{post.title}</button>;
    export default connect((state) => ({ post: state.post }), { like: () => ({ type: 'like' }) })(Page);`,
  ],
])('%s is a legacy write, before apply and after', async (_, id, source) => {
  const hint = { ...postRoot, variables: { id: '"1"' } };
  const { plan, apply } = project({ 'src/Page.jsx': source }, { roots: { Page: hint } });
  expect(idsOf((await plan()).roots[0])).toContain(id);
  await apply(true);
  const [root] = (await plan()).roots;
  expect([root.status, idsOf(root)]).toEqual(['migrated', expect.arrayContaining([id])]);
});

test('a root that no component answers to is reported', async () => {
  const files = { 'src/Page.jsx': 'export const Page = ({ post }) => <p>{post.title}</p>;' };
  const { roots } = await project(files, { roots: { Pgae: postRoot } }).plan();
  expect(roots).toMatchObject([{ name: 'Pgae', status: 'blocked', reason: { code: 'root-hint' } }]);
});

test('a local adapter goes when its last legacy caller migrates', async () => {
  const { app, apply } = project({
    'src/Card.jsx': `const Reviewer = ({ user }) => (user ? <i>{user.display_name}</i> : null);
      export const Card = ({ post }) => <p>{post.title}<Reviewer user={post.reviewer} /></p>;`,
  });
  const adapters = () => app.read('src/Card.jsx').match(/\w+(?= = withLegacyData)/g);
  await apply(false);
  expect(adapters()).toEqual(['Reviewer']);
  await apply(false);
  expect(adapters()).toEqual(['LegacyCard']);
});

test('a component that only spreads its props on migrates in a later run', async () => {
  const { plan, apply } = project({
    'src/Card.jsx': `const Likes = ({ post }) => <b>{post.like_count}</b>;
      const Boxed = ({ border, ...rest }) => <div title={border}><Likes {...rest} /></div>;
      export const Card = (props) => <Boxed {...props} />;`,
  });
  await apply(false);
  expect((await plan()).components).toContainEqual(
    expect.objectContaining({ name: 'Boxed', status: 'ready' }),
  );
});

test('a call through a computed name is blocked as a call that may be of the record', async () => {
  const { plan } = project({
    'src/Card.jsx': `import { Component } from 'react';
      export class Card extends Component {
        showWide() { return <h1>{this.props.post.title} {this.props.post.author_name}</h1>; }
        render() { return this['show' + this.props.layout](); }
      }`,
  });
  const [card] = (await plan()).components;
  expect(card.status).toBe('blocked');
  expect(card.reasons).toContainEqual(
    expect.objectContaining({
      code: 'record-method',
      message: expect.stringContaining('What is called here may be `post`'),
      remedy: 'Call a function by its name, and hand it the record.',
    }),
  );
});
