// What one round of apply leaves behind must not mislead the next.
import { applyMigration, planMigration } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

async function migrateInRounds(files) {
  const app = createProject(files);
  onTestFinished(app.remove);
  const config = app.path('isograph.config.json');
  for (let round = 0; round < 4; round++) await applyMigration({ config });
  const { components } = await planMigration({ config });
  return Object.fromEntries(components.map(({ name, status }) => [name, status]));
}

test.each([
  ['CardDataView', ''],
  ['CardView2', 'const CardDataView = null;'],
])('a view called %s is known as migrated once its adapter has gone', async (_view, taken) => {
  const statuses = await migrateInRounds({
    'src/Page.jsx': `import { memo } from 'react';
      ${taken}
      const CardView = ({ post, viewer }) => <p>{post.like_count}{viewer.login}</p>;
      const Card = memo(CardView);
      export function Page({ post, viewer }) {
        return <main>{post.author_name}{viewer.display_name}<Card post={post} viewer={viewer} /></main>;
      }`,
  });
  expect(statuses).toEqual({ Card: 'migrated', Page: 'migrated' });
});

test('a child that reads nothing asks nothing of a parent that hands it a legacy record', async () => {
  const statuses = await migrateInRounds({
    'src/Dot.jsx': "export const Dot = ({ user, size }) => <i title={size}>{user && '*'}</i>;",
    'src/Page.jsx': `import { createElement } from 'react';
      import { Dot } from './Dot';
      export function Page({ user }) {
        return <main>{user.follower_count}{createElement(Dot, { user, size: 's' })}</main>;
      }`,
  });
  expect(statuses).toEqual({ Dot: 'migrated', Page: 'migrated' });
});
