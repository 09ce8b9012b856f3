import './support/dom.js';
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createMigrationContext, IsographMigrationRenderer } from 'isograph-migrate/migrate';
import { Suspense } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { defineFields } from './support/fields.js';
import { Boundary, createStore, deferred, quietly } from './support/react.js';

const fields = await defineFields({
  'field Post.Author @component { author { name } }': ({ data }) => data.author.name,
  'field Post.Both @component { author { name }, reviewer { name } }': ({ data }) =>
    `${data.author.name} ${data.reviewer.name}`,
  'field Post.Titles @component { author { posts { title } } }': ({ data }) =>
    data.author.posts.map((post) => post.title),
  'field Post.Thread @component { comments { nodes { text } } }': ({ data }) =>
    data.comments.nodes.map((comment) => comment.text),
});

/** A context that sends a request each time that it is asked for a link. */
function setUp(store?) {
  const requests = [];
  const context = {
    readScalarField: (record, { fieldName }) => record[fieldName],
    readLinkedField: () => requests[requests.push(deferred()) - 1].promise,
    subscribe: store?.subscribe,
  };
  return {
    requests,
    context,
    answer: (name) => act(async () => requests.at(-1).resolve({ name })),
  };
}

// It makes its record anew in each attempt, as a parent below the boundary does.
const Parent = ({ post, context, field = fields.Author }) => (
  <IsographMigrationRenderer field={field} legacyData={{ ...post }} migrationContext={context} />
);
const Page = (props) => (
  <Boundary>
    <Suspense fallback="loading">
      <Parent {...props} />
    </Suspense>
  </Boundary>
);
const text = () => document.body.textContent;

test.each([
  ['with an id', { id: 1 }],
  ['with no id', { title: 'A' }],
])('a promise for a record %s suspends once, and is asked for once', async (_, post) => {
  const { requests, context, answer } = setUp();
  const { rerender } = render(<Page post={post} context={context} />);
  expect(text()).toBe('loading');
  await answer('Ada');
  expect(text()).toBe('Ada');
  rerender(<Page post={post} context={context} />);
  expect([text(), requests.length]).toEqual(['Ada', 1]);
});

test('two records with no id get an answer each', async () => {
  const { requests, context } = setUp();
  render(['A', 'B'].map((title) => <Page key={title} post={{ title }} context={context} />));
  await act(async () => requests.forEach(({ resolve }, i) => resolve({ name: `user${i} ` })));
  expect(text()).toBe('user0 user1 ');
});

test('a changed record is asked for again, and shows the last answer meanwhile', async () => {
  const { context, answer } = setUp();
  const { rerender } = render(<Page post={{ id: 1, author_id: 1 }} context={context} />);
  await answer('Ada');
  rerender(<Page post={{ id: 1, author_id: 2 }} context={context} />);
  expect(text()).toBe('Ada');
  await answer('Grace');
  expect(text()).toBe('Grace');
});

describe('a context that wraps a record anew on each read', () => {
  class Model {
    constructor(public values) {}
  }

  async function show(author, fetchPosts) {
    const context = {
      readScalarField: (record, { fieldName }) => (record.values ?? record)[fieldName],
      readLinkedField: (_, { fieldName }) =>
        fieldName === 'author' ? new Model(author) : fetchPosts(),
    };
    await act(async () =>
      render(<Page post={{ id: 1 }} context={context} field={fields.Titles} />),
    );
    expect(text()).toBe('A');
  }

  /** Fails where the test would otherwise never end. */
  function limited(fetchPosts) {
    let calls = 0;
    return () => (++calls > 20 ? Promise.reject(new Error('No end')) : fetchPosts());
  }

  test.each([{ id: 5 }, {}])('settles if it gives the same promise, for %j', (author) => {
    const promise = Promise.resolve([{ title: 'A' }]);
    return show(
      author,
      limited(() => promise),
    );
  });

  test('settles with a new promise each time, if the record has an id', () =>
    show(
      { id: 5 },
      limited(async () => [{ title: 'A' }]),
    ));
});

test('a rejection reaches the error boundary, and each retry asks again', async () => {
  const { requests, context, answer } = setUp();
  render(<Page post={{ id: 1 }} context={context} />, quietly);
  for (const attempt of [1, 2]) {
    await act(async () => requests.at(-1).reject(new Error(`failure ${attempt}`)));
    expect([text(), requests.length]).toEqual([`failure ${attempt}`, attempt]);
    await act(async () => fireEvent.click(screen.getByRole('button')));
    expect([text(), requests.length]).toEqual(['loading', attempt + 1]);
  }
  await answer('Ada');
  expect(text()).toBe('Ada');
});

test('a busy store does not make a request for each action', async () => {
  const store = createStore({});
  const { requests, context, answer } = setUp(store);
  render(<Page post={{ id: 1 }} context={context} />);
  for (let clock = 0; clock < 10; clock++) {
    await answer('Ada');
    act(() => store.set({ clock }));
    expect(text()).toBe('Ada');
  }
  expect(requests).toHaveLength(2);
});

test('a link that is fetched into the store follows the store from then on', async () => {
  const store = createStore({});
  const response = deferred();
  const load = vi.fn(() =>
    response.promise.then((comments) => (store.set({ comments }), comments)),
  );
  const comments = { connection: 'whole', read: (_post, _args, state) => state.comments ?? load() };
  const context = createMigrationContext({ types: { Post: { comments } } }, store);
  render(<Page post={{ id: 1 }} context={context} field={fields.Thread} />);
  await act(async () => response.resolve([{ text: 'a' }]));
  expect(text()).toBe('a');
  act(() => store.set({ comments: [{ text: 'a' }, { text: 'b' }] }));
  expect([text(), load.mock.calls.length]).toEqual(['ab', 1]);
});

test('an answer lasts while another is awaited or a leaf shows it, and no longer', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { requests, context, answer } = setUp();
  const page = () => <Page post={{ id: 1 }} context={context} field={fields.Both} />;
  const { rerender } = render(page());
  await answer('Ada');
  act(() => vi.advanceTimersByTime(60_000));
  await answer('Grace');
  act(() => vi.advanceTimersByTime(60_000));
  rerender(page());
  expect([text(), requests.length]).toEqual(['Ada Grace', 2]);

  rerender(null);
  act(() => vi.advanceTimersByTime(60_000));
  rerender(page());
  expect([text(), requests.length]).toEqual(['loading', 3]);
});

test('two contexts share no answer, so a server with one for each request leaks none', async () => {
  const [first, second] = [setUp(), setUp()];
  render(
    [first, second].map(({ context }, key) => (
      <Page key={key} post={{ id: 1 }} context={context} />
    )),
  );
  await first.answer('Ada ');
  expect(text()).toBe('Ada loading');
  await second.answer('Grace');
  expect(text()).toBe('Ada Grace');
});

test('a thenable from another promise library is mapped as a promise is', async () => {
  const { promise, resolve } = deferred();
  const read = () => ({ then: (...handlers) => promise.then(...handlers) });
  const context = createMigrationContext({
    types: { Post: { comments: { connection: 'whole', read } } },
  });
  render(<Page post={{ id: 1 }} context={context} field={fields.Thread} />);
  await act(async () => resolve([{ text: 'a' }]));
  expect(text()).toBe('a');
});
