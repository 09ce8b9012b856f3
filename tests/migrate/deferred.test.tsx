import './support/dom.js';
import { render, screen, waitFor } from '@testing-library/react';
import { createMigrationContext, useLazyMigrationReference } from 'isograph-migrate/migrate';
import { FragmentReader, useClientSideDefer } from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { expect, test } from 'vitest';
import { defineFields } from './support/fields.js';
import { createServer } from './support/server.js';

const fields = await defineFields({
  'field Post.Note @component { subtitle }': ({ data }) => <input placeholder={data.subtitle} />,
  'field Query.Page @component { post(id: 1) { Note @loadable } }': ({ data }) => (
    <Suspense>
      <FragmentReader fragmentReference={useClientSideDefer(data.post.Note).fragmentReference} />
    </Suspense>
  ),
});

const migrationContext = createMigrationContext({});
const legacyData = { post: { id: 1, subtitle: 'REST' } };

function Root({ strategy }) {
  const migration = { strategy, migrationContext, legacyData };
  return <FragmentReader {...useLazyMigrationReference(fields.Page, {}, {}, migration)} />;
}

test('a deferred field follows a change of strategy, and keeps its state', async () => {
  const post = { __typename: 'Post', id: '1', subtitle: 'GraphQL' };
  const server = createServer({ post, node: post });
  const page = (strategy) => <Suspense children={<Root strategy={strategy} />} />;
  const { rerender } = render(page('Legacy'), { wrapper: server.Provider });
  const input = screen.getByPlaceholderText('REST');
  for (const [strategy, shown] of [
    ['Isograph', 'GraphQL'],
    ['Legacy', 'REST'],
  ]) {
    rerender(page(strategy));
    await waitFor(() => expect(screen.getByPlaceholderText(shown)).toBe(input), {
      timeout: 30_000,
    });
  }
  expect(server.requests).toEqual(['Page', 'Post__Note']);
});
