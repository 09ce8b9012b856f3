import './support/dom.js';
import { act, render, waitFor } from '@testing-library/react';
import { createMigrationContext } from 'isograph-migrate/migrate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { mapping, Page, restPost, serve, text } from './support/page.js';
import { createStore, deferred, logged } from './support/react.js';

/** Renders under 'Shadow' until the response has been compared. */
async function shadow(server, props = {}) {
  const mismatches = [];
  const page = (more?) => (
    <Page strategy="Shadow" onMismatch={(it) => mismatches.push(it)} {...props} {...more} />
  );
  const { rerender } = render(page(), { wrapper: server.Provider });
  await waitFor(() => expect(server.messages('MigrationShadow')).toHaveLength(1));
  return {
    mismatches,
    found: () => mismatches.map((it) => [it.path, it.legacyValue, it.isographValue]),
    rerender: (more) => act(async () => rerender(page(more))),
  };
}
const withPost = (changes) => ({ legacyData: { viewer: null, post: restPost(changes) } });

test('equal data reports nothing: a numeric id, an absent key and a cursor are no difference', async () => {
  const server = serve();
  expect((await shadow(server)).mismatches).toEqual([]);
  expect(server.requests).toEqual(['PostPage']);
});

test('renders legacy data, and reports a field once, however often it is selected or rendered', async () => {
  const server = serve({ title: 'Other' });
  const { mismatches, rerender } = await shadow(server);
  await rerender(withPost({ heading: 'Edited since' }));
  expect(text()).toBe('Edited sinceHi');
  expect(mismatches).toEqual([
    {
      path: 'post.title',
      parentType: 'Post',
      fieldName: 'title',
      args: {},
      legacyValue: 'Notes',
      isographValue: 'Other',
    },
  ]);
  expect(server.requests).toHaveLength(1);
});

test('reports a field of a nested component, a missing record and another type', async () => {
  const comments = [{ id: 3, text: 'Ho', author: null }];
  const { found } = await shadow(serve(), withPost({ comments, editor: { type: 'User', id: 9 } }));
  expect(found()).toEqual([
    ['post.editor.__typename', 'User', 'Bot'],
    ['post.comments.edges.0.node.text', 'Ho', 'Hi'],
    ['post.comments.edges.0.node.author', null, { __typename: 'User', __link: '5' }],
  ]);
});

test('reports a list that its page size cuts short', async () => {
  const comments = [1, 2, 3].map((id) => ({ id, text: 'Hi' }));
  const edges = comments.map((node) => ({ cursor: 'c', node }));
  const server = serve({ comments: ({ first }) => ({ edges: edges.slice(0, first) }) });
  const { found } = await shadow(server, withPost({ comments }));
  expect(found()).toEqual([['post.comments.edges.length', 3, 2]]);
});

test('waits for each part of the legacy data to load', async () => {
  const { found, rerender } = await shadow(serve({ title: 'Other' }), { legacyData: {} });
  expect(found()).toEqual([]);
  await rerender({ legacyData: { post: restPost() } });
  expect(found()).toEqual([['post.title', 'Notes', 'Other']]);
  await rerender({ legacyData: { post: restPost(), viewer: { name: 'Ada' } } });
  expect(found().slice(1)).toEqual([['viewer', { name: 'Ada' }, null]]);
});

test.each([[null], [{}]])('takes %j at the root for data that is still loading', async (viewer) => {
  const legacyData = { viewer, post: null };
  const { found, rerender } = await shadow(serve({ title: 'Other' }), { legacyData });
  expect(found()).toEqual([]);
  await rerender(withPost({}));
  expect(found()).toEqual([['post.title', 'Notes', 'Other']]);
});

test('reports a root field that stays null, five seconds after the response', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  const { found } = await shadow(serve(), { legacyData: { viewer: null, post: null } });
  expect(found()).toEqual([]);
  await act(() => vi.advanceTimersByTimeAsync(5000));
  expect(found()).toEqual([['post', null, { __typename: 'Post', __link: '1' }]]);
});

test('waits while legacyStatus is pending, and takes undefined for a value once it is not', async () => {
  const props = { legacyData: { post: null }, legacyStatus: 'pending' };
  const { found, rerender } = await shadow(serve(), props);
  expect(found()).toEqual([]);
  await rerender({ legacyData: {}, legacyStatus: 'success' });
  expect(found()).toEqual([['post', undefined, { __typename: 'Post', __link: '1' }]]);
});

test('waits for data that arrives through the store, or through a promise', async () => {
  const store = createStore({});
  const author = deferred();
  const types = {
    ...mapping.types,
    Query: { post: { read: (_root, _args, state) => state.post } },
    Comment: { author: { read: () => author.promise } },
  };
  const migrationContext = createMigrationContext({ ...mapping, types }, store);
  const { found } = await shadow(serve(), { migrationContext });
  await act(async () => store.set({ post: restPost() }));
  expect(found()).toEqual([]);
  await act(async () => author.resolve({ id: 5, name: 'Grace' }));
  expect(found()).toEqual([['post.comments.edges.0.node.author.name', 'Grace', 'Ada']]);
});

test('ignores the fields that it is told to, and all below them', async () => {
  const props = withPost({ heading: 'a', subtitle: 'b', comments: [] });
  const { found } = await shadow(serve(), {
    ...props,
    ignoreFields: ['Post.title', 'Post.comments'],
  });
  expect(found()).toEqual([['post.subtitle', 'b', null]]);
});

test.each([
  [0.29, 1],
  [0.3, 0],
])('with a sample rate of 0.3, a draw of %s sends %s requests', async (draw, requests) => {
  vi.spyOn(Math, 'random').mockReturnValue(draw);
  const server = serve();
  server.hold();
  await act(async () =>
    render(<Page strategy="Shadow" sampleRate={0.3} />, { wrapper: server.Provider }),
  );
  expect(server.requests).toHaveLength(requests);
});

test('a failed request, or a field that failed, is no mismatch and leaves the page alone', async () => {
  const down = Object.assign(serve({ title: 'Other' }), { outage: new Error('down') });
  expect((await shadow(down)).mismatches).toEqual([]);
  expect(down.messages('MigrationShadow')).toMatchObject([{ root: 'PostPage', failed: true }]);

  const partial = serve({ subtitle: () => Promise.reject(new Error('no')), title: 'Other' });
  const { found } = await shadow(partial, withPost({ subtitle: 'b' }));
  expect(found()).toEqual([['post.title', 'Notes', 'Other']]);
  expect(text()).toBe('NotesHiNotesHi');
});

test.each([
  [
    'throws',
    () => {
      throw new Error('full');
    },
  ],
  ['rejects', () => Promise.reject(new Error('full'))],
])('an onMismatch that %s leaves the page alone, and still gets the rest', async (_, fail) => {
  const onMismatch = vi.fn(fail);
  await shadow(serve({ title: 'Other', subtitle: 'Too' }), { onMismatch });
  expect([text(), onMismatch.mock.calls.length]).toEqual(['NotesHi', 2]);
});

test('with no provider the page renders, and development says why nothing is compared', async () => {
  await act(async () => render(<Page strategy="Shadow" />));
  expect(text()).toBe('NotesHi');
  expect(logged.splice(0)).toEqual([expect.stringMatching(/'Shadow' could not start.*Provider/)]);
});

test('with no `onMismatch`, the console has each difference, and says that it compared', async () => {
  const [warn, info] = (['warn', 'info'] as const).map((level) =>
    vi.spyOn(console, level).mockImplementation(() => {}),
  );
  onTestFinished(() => void vi.restoreAllMocks());
  await shadow(serve({ title: 'Other' }), { onMismatch: undefined });
  await waitFor(() =>
    expect(info).toHaveBeenCalledWith(expect.stringMatching(/compared PostPage .* 1\.$/)),
  );
  expect(warn.mock.calls.map(([message]) => message)).toEqual([
    expect.stringContaining('post.title'),
  ]);
});
