import '../migrate/support/dom.js';
import { fireEvent, render, screen, act } from '@testing-library/react';
import { buildSchema, graphql } from 'graphql';
import { applyMigration, finishMigration } from 'isograph-migrate/codemods';
import * as runtime from 'isograph-migrate/runtime';
import { StrictMode, Suspense } from 'react';
import { expect, test } from 'vitest';
import { schema } from '../safety/blog.js';
import { createProject } from '../support/project.js';

const page = `import { useEffect, useState } from 'react';

export function Page({ id, api }) {
  const [post, setPost] = useState(null);
  useEffect(() => {
    api.getPost(id).then(setPost);
  }, [api, id]);

  async function rename() {
    await api.put(id, 'Second');
  }

  return post && <button onClick={rename}>{post.title}</button>;
}
`;

test('a `refetch` that answered a legacy write still brings the page up to date after finish', async () => {
  const roots = { Page: { records: { post: 'post(id: $id)' }, variables: { id: 'id' } } };
  const app = createProject({
    'schema.graphql': schema,
    'isograph.migration.json': JSON.stringify({ roots, accept: ['provider'] }),
    'src/Page.jsx': page,
  });
  await applyMigration({ config: app.root, all: true });
  const { refused } = await finishMigration({ config: app.root });
  expect(refused).toMatchObject([{ reasons: [{ code: 'legacy-write' }] }]);

  const remedied = app
    .read('src/Page.jsx')
    .replace('{ fragmentReference }', '{ fragmentReference, refetch }')
    .replace("'Second');", "'Second');\n    await refetch();");
  app.write({ 'src/Page.jsx': remedied });
  expect(await finishMigration({ config: app.root })).toMatchObject({ refused: [], remaining: [] });

  const post = { id: '1', title: 'First' };
  const environment = runtime.createIsographEnvironment(
    runtime.createIsographStore(),
    (source, variableValues) =>
      graphql({ schema: buildSchema(schema), source, variableValues, rootValue: { post } }),
  );
  const api = { put: async (_id, title) => Object.assign(post, { title }) };
  const { Page } = await app.import('src/Page.jsx');
  await act(async () => {
    render(
      <StrictMode>
        <runtime.IsographEnvironmentProvider environment={environment}>
          <Suspense>
            <Page id="1" api={api} />
          </Suspense>
        </runtime.IsographEnvironmentProvider>
      </StrictMode>,
    );
  });
  const patience = { timeout: 30_000 };
  const button = await screen.findByText('First', {}, patience);
  fireEvent.click(button);
  expect(await screen.findByText('Second', {}, patience)).toBe(button);
});
