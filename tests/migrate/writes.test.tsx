import './support/dom.js';
import { act, fireEvent, render, screen } from '@testing-library/react';
import {
  createMigrationContext,
  IsographMigrationRenderer,
  useLazyMigrationReference,
  withWriteHandlers,
} from 'isograph-migrate/migrate';
import { FragmentReader } from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { defineFields } from './support/fields.js';
import { createStore, read } from './support/react.js';
import { createServer } from './support/server.js';

const fields = await defineFields({
  'field Post.Likes @component { likeCount, liked @updatable, like }': ({ data, startUpdate }) => (
    <>
      <p>{`${data.likeCount} ${data.liked}`}</p>
      <button onClick={() => data.like({ times: 2 })[1]()}>like</button>
      <button onClick={() => startUpdate(({ updatableData }) => (updatableData.liked = true))}>
        mark
      </button>
    </>
  ),
  'field Query.Page @component { post(id: "1") { Likes } }': ({ data }) => <data.post.Likes />,
  [`field Post.writer {
    likeCount @updatable
    reviewer @updatable { name }
    author { __link, name @updatable }
    like
    __refetch
  }`]: ({ data, startUpdate }) => ({ ...data, startUpdate }),
});

const click = (name) => act(async () => fireEvent.click(screen.getByText(name)));

describe.each(['Legacy', 'Isograph'])('under %s', (strategy) => {
  function setUp() {
    const row = { id: '1', likeCount: 0, liked: false };
    const server = createServer({
      post: () => row,
      likePost: ({ times }) => ({ post: Object.assign(row, { likeCount: row.likeCount + times }) }),
    });
    const store = createStore({ post: { id: 1, like_count: 0, liked: false } });
    const patch = (changes) => store.set({ post: { ...store.getState().post, ...changes } });
    const context = withWriteHandlers(
      createMigrationContext(
        {
          naming: 'snake_case',
          types: { Query: { post: { read: (_, __, state) => state.post } } },
        },
        store,
      ),
      {
        updates: { Post: (_post, changes) => patch(changes) },
        mutations: {
          Post: { like: async (post, { times }) => patch({ like_count: post.like_count + times }) },
        },
      },
    );
    const root = { row, patch, server };
    function Root() {
      const migration = { strategy, migrationContext: context };
      const { fragmentReference, refetch } = useLazyMigrationReference(
        fields.Page,
        {},
        {},
        migration,
      );
      root.refetch = refetch;
      return <FragmentReader fragmentReference={fragmentReference} />;
    }
    render(
      <Suspense>
        <Root />
      </Suspense>,
      { wrapper: server.Provider },
    );
    return root;
  }

  test('an exposed mutation and startUpdate have one code path', async () => {
    const { server } = setUp();
    await screen.findByText('0 false');
    await click('like');
    await screen.findByText('2 false');
    await click('like');
    await screen.findByText('4 false');
    await click('mark');
    await screen.findByText('4 true');
    expect(server.requests).toHaveLength(strategy === 'Legacy' ? 0 : 3);
  });

  test('a write that is still legacy shows after refetch', async () => {
    const root = setUp();
    await screen.findByText('0 false');
    root.row.likeCount = 9;
    await act(async () => {
      root.patch({ like_count: 9 });
      await root.refetch();
    });
    expect(screen.getByRole('paragraph').textContent).toBe('9 false');
    expect(root.server.requests).toHaveLength(strategy === 'Legacy' ? 0 : 2);
  });
});

describe('write handlers', () => {
  const author = Object.freeze({ id: 5, name: 'Ada' });
  const post = Object.freeze({ id: 1, likeCount: 1, author });
  const plain = createMigrationContext({});
  const writer = (handlers) => read(fields.writer, post, withWriteHandlers(plain, handlers));

  test('each record gets all that one startUpdate assigned to it, links as legacy records', () => {
    const updates = { Post: vi.fn(), User: vi.fn() };
    writer({ updates }).startUpdate(({ updatableData }) => {
      updatableData.likeCount++;
      updatableData.likeCount++;
      updatableData.reviewer = updatableData.author;
      updatableData.author.name = `${updatableData.reviewer.name}!`;
    });
    expect(updates.Post.mock.calls).toEqual([[post, { likeCount: 3, reviewer: author }]]);
    expect(updates.User.mock.calls).toEqual([[author, { name: 'Ada!' }]]);
  });

  test('an update that lacks a handler names the field, and none of it is applied', () => {
    const Post = vi.fn();
    const both = ({ updatableData }) => {
      updatableData.likeCount++;
      updatableData.author.name = 'Grace';
    };
    expect(() => writer({ updates: { Post } }).startUpdate(both)).toThrow(
      /^User\.name .*updates: \{ User:/,
    );
    expect(Post).not.toHaveBeenCalled();
  });

  test('a mutation gets the arguments of its fieldMap, and reports how it ended', async () => {
    const failure = new Error('refused');
    const mutations = { Post: { like: vi.fn(), __refetch: () => Promise.reject(failure) } };
    const data = writer({ mutations });
    await new Promise((onComplete) => data.like({ times: 2 }, { onComplete })[1]());
    expect(mutations.Post.like.mock.calls).toEqual([[post, { id: 1, times: 2 }]]);
    expect(await new Promise((onError) => data.__refetch({}, { onError })[1]())).toBe(failure);
  });

  test('without them, a write names the field and what to add', () => {
    const data = read(fields.writer, post, plain);
    expect(data.like()[1]).toThrow(/^Post\.like .*withWriteHandlers.*mutations: \{ Post: \{ like:/);
    expect(() => data.startUpdate(() => {})).toThrow(/^Post\.writer .*withWriteHandlers.*updates/);
  });

  test("the renderer's startUpdate stands in for them", async () => {
    const updatableData = {};
    render(
      <IsographMigrationRenderer
        field={fields.Likes}
        legacyData={{ ...post, liked: false }}
        migrationContext={plain}
        startUpdate={(updater) => updater({ updatableData })}
      />,
    );
    await click('mark');
    expect(updatableData).toEqual({ liked: true });
  });
});
