// What loaders and frameworks ask of a module as a whole, which mounting a fixture doesn't show.
import { parse } from '@babel/parser';
import { applyMigration } from 'isograph-migrate/codemods';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const schema = `
type Query { post(id: ID!): Post }
type Post { id: ID!, likeCount: Int!, author: User! }
type User { id: ID!, displayName: String! }
`;

test('a function that a cycle of imports uses before its module has run stays hoisted', async () => {
  const app = createProject({
    'schema.graphql': schema,
    'src/App.jsx': `import { Credit } from './ui';
const served = '{ "like_count": 3, "author": { "display_name": "Heron" } }';
export const App = () => <Credit post={JSON.parse(served)} />;
`,
    'src/ui/index.js': "export { Credit } from './Credit';\nexport { Face } from './Face';\n",
    'src/ui/Credit.jsx': `import { styled } from 'styled-components';
import { Face } from './index';

const round = () => styled(Face)\`
  border-radius: 50%;
\`;
const RoundFace = round();

export function Credit({ post }) {
  return (
    <p>
      <RoundFace user={post.author} /> {post.like_count}
    </p>
  );
}
`,
    'src/ui/Face.jsx': `export function Face({ user, className }) {
  return <b title={className ? 'styled' : 'plain'}>{user.display_name}</b>;
}
`,
  });
  const html = async () => renderToStaticMarkup(createElement((await app.load('src/App.jsx')).App));
  const before = await html();
  await applyMigration({ config: app.root, all: true });
  expect(app.read('src/ui/Face.iso.jsx')).toContain('field User.');
  expect(before).toContain('Heron');
  expect(await html()).toBe(before);
});

test.each([
  ['src/app/posts/page.jsx', 'src/app/posts/page.iso.jsx'],
  ['src/pages/posts.jsx', 'src/fields/pages/posts.iso.jsx'],
])("Next's %s gains no export as a root, and its fields go to %s", async (page, fields) => {
  const app = createProject({
    'schema.graphql': schema,
    'package.json': JSON.stringify({ dependencies: { next: '*', react: '^19' } }),
    'isograph.migration.json': JSON.stringify({
      roots: { Page: { records: { post: 'post(id: $id)' }, variables: { id: 'id' } } },
    }),
    [page]: `'use client';
import { usePost } from 'backend';

export default function Page({ id }) {
  const post = usePost(id);
  return post ? <p>{post.like_count} {post.author.display_name}</p> : null;
}
`,
  });
  await applyMigration({ config: app.root, all: true });
  expect(app.read(page)).toContain('useLazyMigrationReference');
  const { program } = parse(app.read(page), { sourceType: 'module', plugins: ['jsx'] });
  const exports = program.body.map(({ type }) => type).filter((x) => x.startsWith('Export'));
  expect(exports).toEqual(['ExportDefaultDeclaration']);
  expect(app.read(fields)).toContain('field Query.');
});
