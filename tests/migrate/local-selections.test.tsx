/** Selections that the server may never see: conditional ones, client-only fields and `@list`. */
import './support/dom.js';
import { fireEvent, render, screen, waitFor } from '@testing-library/react';
import {
  createMigrationContext,
  IsographMigrationRenderer,
  useLazyMigrationReference,
  withWriteHandlers,
} from 'isograph-migrate/migrate';
import { useResult } from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { expect, test, vi } from 'vitest';
import { defineFields, schemaText } from './support/fields.js';
import { read } from './support/react.js';
import { createServer } from './support/server.js';

const fields = await defineFields(
  {
    'field Post.Byline($long: Boolean = false) @component { title, author @include(if: $long) { name } }':
      ({ data }) => JSON.stringify(data),
    'field Post.credit { authorName }': ({ data }) => data.authorName,
    'field Query.listed { post(id: 1) { title, comments @list } }': ({ data: { post } }) =>
      `${post.title} ${post.comments.parent.__link}`,
    'field Post.flags { isSaving, note }': ({ data }) => data,
    'field Post.Save @component { isSaving @updatable }': ({ startUpdate }) => (
      <button onClick={() => startUpdate((post) => void (post.isSaving = true))} />
    ),
    [`field Query.Page($long: Boolean!) { post(id: 1) {
      title @skip(if: $long), credit @include(if: $long), flags
      editor @include(if: $long) { asBot @include(if: $long) { version } }
    } }`]: ({ data }) => JSON.stringify(data.post),
  },
  {},
  `${schemaText}
  extend type Post { isSaving: Boolean! @clientOnly(default: false), note: String @clientOnly }`,
);

const context = createMigrationContext({
  naming: 'snake_case',
  types: { Actor: { __typename: 'type' } },
});
const stored = {
  id: '1',
  title: 'Notes',
  authorName: 'Ada',
  editor: { __typename: 'Bot', id: '9', version: 2 },
};
const rest = {
  id: 1,
  title: 'Notes',
  author_name: 'Ada',
  editor: { type: 'Bot', id: 9, version: 2 },
};

function Page({ long, post = rest, field = fields.Page, ...migration }) {
  const options = { migrationContext: context, legacyData: { post }, ...migration };
  return useResult(useLazyMigrationReference(field, { long }, {}, options).fragmentReference);
}

function show(props) {
  const server = createServer({ post: stored });
  const page = (more?) => (
    <Suspense>
      <Page {...props} {...more} />
    </Suspense>
  );
  const { rerender } = render(page(), { wrapper: server.Provider });
  return { server, rerender: (more) => rerender(page(more)) };
}

const shown = () => JSON.parse(document.body.textContent!);
const flags = { isSaving: false, note: null };

test.each(['Legacy', 'Shadow', 'Isograph'])(
  'conditions give the same data under %s',
  async (strategy) => {
    const { rerender } = show({ strategy, long: false });
    await waitFor(() => expect(shown()).toEqual({ title: 'Notes', flags }));
    rerender({ long: true });
    await waitFor(() =>
      expect(shown()).toEqual({ credit: 'Ada', flags, editor: { asBot: { version: 2 } } }),
    );
  },
);

test.each([
  [false, ['post.title']],
  [true, ['post.authorName']],
])(
  'Shadow compares neither what is left out nor client-only fields (long: %s)',
  async (long, paths) => {
    const onMismatch = vi.fn();
    const post = { ...rest, title: 'Other', author_name: 'Other', is_saving: true, note: 'mine' };
    const { server } = show({ strategy: 'Shadow', long, post, onMismatch });
    await waitFor(() => expect(server.messages('MigrationShadow')).toHaveLength(1));
    expect(onMismatch.mock.calls.map(([{ path }]) => path)).toEqual(paths);
    expect(shown().flags).toEqual({ isSaving: true, note: 'mine' });
  },
);

test('a leaf does not touch the legacy data for what is left out', () => {
  const author = vi.fn(() => ({ name: 'Ada' }));
  const post = Object.defineProperty({ title: 'Notes' }, 'author', { get: author });
  const leaf = (parameters) => (
    <IsographMigrationRenderer
      field={fields.Byline}
      legacyData={post}
      migrationContext={context}
      parameters={parameters}
    />
  );
  const { rerender } = render(leaf({}));
  expect([shown(), author.mock.calls]).toEqual([{ title: 'Notes' }, []]);
  rerender(leaf({ long: true }));
  expect(shown()).toEqual({ title: 'Notes', author: { name: 'Ada' } });
  rerender(leaf({ long: false }));
  expect(shown()).toEqual({ title: 'Notes' });
});

test('a client-only field that the REST object lacks takes its default, with no warning', () => {
  const warn = vi.spyOn(console, 'warn');
  expect(read(fields.flags, { id: 1 }, context)).toEqual(flags);
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});

test('over legacy data, a write to a client-only field goes to the handler', () => {
  const Post = vi.fn();
  const writable = withWriteHandlers(context, { updates: { Post } });
  render(
    <IsographMigrationRenderer field={fields.Save} legacyData={rest} migrationContext={writable} />,
  );
  fireEvent.click(screen.getByRole('button'));
  expect(Post).toHaveBeenCalledWith(rest, { isSaving: true });
});

test.each(['Legacy', 'Shadow', 'Isograph'])('@list reads no data under %s', async (strategy) => {
  show({ strategy, field: fields.listed });
  await screen.findByText('Notes 1');
});
