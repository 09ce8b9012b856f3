import './support/dom.js';
import { act, fireEvent, render, screen, waitFor } from '@testing-library/react';
import { createMigrationContext } from 'isograph-migrate/migrate';
import { useState, useTransition } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { context, mapping, Page, restPost, serve, text } from './support/page.js';
import { createStore, logged, quietly } from './support/react.js';

const shows = (expected) => waitFor(() => expect(text()).toBe(expected));

function spyOn(target) {
  const calls = vi.fn();
  const entries = Object.entries(target).map(([name, method]) => [
    name,
    typeof method === 'function' ? (...args) => (calls(name), method(...args)) : method,
  ]);
  return [Object.fromEntries(entries), calls];
}

describe('one strategy', () => {
  test("'Legacy' renders at once, needs no provider, and with one sends nothing", async () => {
    expect(render(<Page strategy="Legacy" />).container.textContent).toBe('NotesHi');
    const server = serve();
    await act(async () => render(<Page strategy="Legacy" />, { wrapper: server.Provider }));
    expect(server.requests).toEqual([]);
  });

  test("under 'Legacy', what has not loaded is undefined, with no suspense and no warning", () => {
    const { rerender } = render(<Page strategy="Legacy" legacyData={{ post: undefined }} />);
    expect(text()).toBe('post is undefined');
    rerender(<Page strategy="Legacy" />);
    expect(text()).toBe('NotesHi');
  });

  test("'Isograph' sends one request, and never calls the context", async () => {
    const server = serve();
    const [migrationContext, calls] = spyOn(createMigrationContext(mapping, createStore({})));
    render(<Page strategy="Isograph" migrationContext={migrationContext} />, {
      wrapper: server.Provider,
    });
    await shows('NotesHi');
    expect(server.requests).toEqual(['PostPage']);
    expect(calls).not.toHaveBeenCalled();
  });

  test.each([
    ['Isograph', /IsographEnvironmentProvider/],
    ['legacy', /PostPage was given the strategy "legacy"/],
  ])('%s with no provider says what is wrong', (strategy, message) => {
    render(<Page strategy={strategy} />, quietly);
    expect(text()).toMatch(message);
  });
});

describe('a change of strategy', () => {
  function type() {
    const input = screen.getByRole('textbox');
    input.focus();
    fireEvent.change(input, { target: { value: 'typed' } });
    return () => {
      // By role, so that it also fails for an input that a fallback hides.
      expect(screen.getByRole('textbox')).toBe(input);
      expect([document.activeElement, input.value]).toEqual([input, 'typed']);
    };
  }

  test('keeps state and focus in every direction, and shows no fallback', async () => {
    const server = serve({ title: 'From GraphQL' });
    const { rerender } = render(<Page strategy="Legacy" />, { wrapper: server.Provider });
    const expectKept = type();
    const release = server.hold();
    // The app stops its legacy fetch in the same render.
    await act(async () => rerender(<Page strategy="Isograph" legacyData={{}} />));
    expect(text()).toBe('NotesHi');
    expectKept();
    release();
    await shows('From GraphQLHi');
    for (const strategy of ['Legacy', 'Shadow', 'Isograph', 'Shadow', 'Legacy', 'Isograph']) {
      await act(async () => rerender(<Page strategy={strategy} />));
      await shows(strategy === 'Isograph' ? 'From GraphQLHi' : 'NotesHi');
      expectKept();
    }
    // The two titles differ, which 'Shadow' reports if it gets the time.
    expect(logged.splice(0).filter((line) => !line.includes('at post.title'))).toEqual([]);
  });

  const flatRoot = { ...mapping, types: { ...mapping.types, Query: { post: { from: '.' } } } };
  const byHand = {
    readScalarField: (record, { fieldName }) =>
      record[{ title: 'heading', cursor: 'id' }[fieldName] ?? fieldName],
    readLinkedField: (record, { fieldName }) =>
      ({ post: record, comments: record, edges: record.comments, node: record })[fieldName] ??
      record[fieldName],
    readTypename: (record) => record.type,
  };

  test.each([
    ['a mapping', createMigrationContext(flatRoot)],
    ['a hand-written context', byHand],
  ])('keeps state where %s serves the root or an edge by the record itself', async (_, given) => {
    const server = serve({ title: 'Stored' });
    const page = (strategy) => (
      <Page strategy={strategy} migrationContext={given} legacyData={restPost()} />
    );
    const { rerender } = render(page('Legacy'), { wrapper: server.Provider });
    const [heading, expectKept] = [screen.getByRole('heading'), type()];
    rerender(page('Isograph'));
    await shows('StoredHi');
    expect(screen.getByRole('heading')).toBe(heading);
    expectKept();
  });

  test('in a transition, is pending with the old content until the new is ready', async () => {
    const server = serve({ title: 'From GraphQL' });
    function App() {
      const [strategy, setStrategy] = useState('Legacy');
      const [isPending, start] = useTransition();
      return (
        <>
          <button onClick={() => start(() => setStrategy('Isograph'))}>{isPending && '… '}</button>
          <Page strategy={strategy} />
        </>
      );
    }
    render(<App />, { wrapper: server.Provider });
    const expectKept = type();
    const release = server.hold();
    await act(async () => fireEvent.click(screen.getByRole('button')));
    expect(text()).toBe('… NotesHi');
    release();
    await shows('From GraphQLHi');
    expectKept();
    expect(server.requests).toHaveLength(1);
  });

  test("to 'Isograph' calls the context no more, and ends its subscription", async () => {
    const server = serve({ title: 'From GraphQL' });
    const store = createStore({});
    const [migrationContext, calls] = spyOn(createMigrationContext(mapping, store));
    const page = (strategy) => <Page strategy={strategy} migrationContext={migrationContext} />;
    const { rerender } = render(page('Legacy'), { wrapper: server.Provider });
    await act(async () => store.set({ clock: 0 }));
    calls.mockClear();
    await act(async () => rerender(page('Isograph')));
    await shows('From GraphQLHi');
    act(() => store.set({ clock: 1 }));
    expect(calls).not.toHaveBeenCalled();
  });

  describe("to 'Legacy' while the legacy request is under way", () => {
    async function setUp(props = {}) {
      const server = serve({ title: 'From GraphQL' });
      const { rerender } = render(<Page strategy="Isograph" {...props} />, {
        wrapper: server.Provider,
      });
      await shows('From GraphQLHi');
      const show = (more) =>
        act(async () => rerender(<Page strategy="Legacy" {...props} {...more} />));
      return { server, show, expectKept: type() };
    }

    test.each([
      ['an undefined field', { legacyData: { post: undefined } }],
      ['a null field', { legacyData: { post: null } }],
      ['legacyStatus', { legacyStatus: 'pending' }],
    ])('keeps the page until the data has come, as %s tells', async (_, loading) => {
      const { server, show, expectKept } = await setUp();
      await show(loading);
      expect(text()).toBe('From GraphQLHi');
      await show();
      expect(text()).toBe('NotesHi');
      expectKept();
      expect(server.requests).toHaveLength(1);

      // It is over: the app's own loading state shows again.
      await show({ legacyData: {} });
      expect(text()).toBe('post is undefined');
    });

    test('keeps it until the data has come through the store', async () => {
      const store = createStore({});
      const types = { ...mapping.types, Query: { post: { read: (_, __, state) => state.post } } };
      const migrationContext = createMigrationContext({ ...mapping, types }, store);
      const { show, expectKept } = await setUp({ migrationContext });
      await show();
      await act(async () => store.set({ post: restPost() }));
      expect(text()).toBe('NotesHi');
      expectKept();
    });

    test('stops waiting when the request has failed', async () => {
      const { show } = await setUp();
      await show({ legacyData: {}, legacyStatus: 'pending' });
      await show({ legacyData: {}, legacyStatus: 'error' });
      expect(text()).toBe('post is undefined');
    });

    test('stops waiting after five seconds, each time, when nothing tells how it stands', async () => {
      const { show } = await setUp();
      vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
      for (let round = 0; round < 2; round++) {
        await show({ legacyData: {} });
        await act(async () => vi.advanceTimersByTime(4999));
        expect(text()).toBe('From GraphQLHi');
        await act(async () => vi.advanceTimersByTime(1));
        expect(text()).toBe('post is undefined');
        await show({ strategy: 'Isograph' });
      }
    });
  });

  test('back and forth before either side has loaded keeps the page', async () => {
    const server = serve({ title: 'From GraphQL' });
    const { rerender } = render(<Page strategy="Legacy" />, { wrapper: server.Provider });
    const expectKept = type();
    const release = server.hold();
    for (const strategy of ['Isograph', 'Legacy', 'Isograph', 'Legacy', 'Isograph']) {
      await act(async () => rerender(<Page strategy={strategy} legacyData={{}} />));
      expect(text()).toBe('NotesHi');
      expectKept();
    }
    release();
    await shows('From GraphQLHi');
    expectKept();
  });

  test('with new variables does not hold on to the page of the old ones', async () => {
    const server = serve();
    const { rerender } = render(<Page strategy="Legacy" />, { wrapper: server.Provider });
    server.hold();
    await act(async () => rerender(<Page strategy="Isograph" id="2" />));
    expect(screen.queryByRole('heading')).toBeNull();
  });

  test('after a legacy write never shows what the store had before it', async () => {
    const server = serve();
    let refetch;
    const page = (strategy, heading) => (
      <Page
        strategy={strategy}
        migrationContext={context}
        legacyData={{ post: restPost({ heading }) }}
        onRender={(result) => (refetch = result.refetch)}
      />
    );
    const { rerender } = render(page('Isograph', 'Notes'), { wrapper: server.Provider });
    await shows('NotesHi');
    await act(async () => rerender(page('Legacy', 'Renamed')));
    server.post.title = 'Renamed on the server';
    await act(refetch);
    expect(server.requests).toHaveLength(1);

    const release = server.hold();
    await act(async () => rerender(page('Isograph', 'Renamed')));
    expect(text()).toBe('RenamedHi');
    release();
    await shows('Renamed on the serverHi');
    expect(server.requests).toHaveLength(2);
  });
});
