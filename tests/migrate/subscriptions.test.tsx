import './support/dom.js';
import { act, render } from '@testing-library/react';
import {
  createMigrationContext,
  IsographMigrationRenderer,
  useMigrationField,
} from 'isograph-migrate/migrate';
import { QueryClient } from '@tanstack/react-query';
import { startTransition, useLayoutEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, onTestFinished, test } from 'vitest';
import { defineFields } from './support/fields.js';
import { createCounter, createStore, deferred } from './support/react.js';

const [titles, cards, names] = [createCounter(), createCounter(), createCounter()];
const fields = await defineFields({
  'field Post.Title @component { title }': ({ data }, { onRender }) => {
    titles.useCount();
    onRender?.();
    return <p>{data.title}</p>;
  },
  'field User.Name @component { name }': ({ data }) => (names.useCount(), data.name),
  'field Post.Card @component { title, author { Name } }': ({ data }) => {
    cards.useCount();
    return (
      <p>
        {data.title} by <data.author.Name />
      </p>
    );
  },
  'field Post.byline { author { Name } }': ({ data }) => data.author,
  'field Post.Extra @component { extra }': ({ data }) => data.extra.text,
});

function setUp() {
  const store = createStore({
    posts: { 1: { id: 1, title: 'One', author: 5 }, 2: { id: 2, title: 'Two', author: 5 } },
    users: { 5: { id: 5, name: 'Ada' } },
  });
  const subscriptions = new Set();
  const context = createMigrationContext(
    { lookup: { Post: (id, state) => state.posts[id], User: (id, state) => state.users[id] } },
    {
      getState: store.getState,
      subscribe(onChange) {
        const unsubscribe = store.subscribe(onChange);
        subscriptions.add(unsubscribe);
        return () => (subscriptions.delete(unsubscribe), unsubscribe());
      },
    },
  );
  const leaf = (field, id, { key, ...props } = {}) => (
    <IsographMigrationRenderer
      key={key}
      field={field}
      legacyData={id}
      migrationContext={context}
      {...props}
    />
  );
  const edit = (table, id, patch) => {
    const rows = store.getState()[table];
    store.set({ [table]: { ...rows, [id]: { ...rows[id], ...patch } } });
  };
  return { store, context, subscriptions, leaf, edit };
}

test('an action renders only the leaves that read what it changed', () => {
  const { store, leaf, edit } = setUp();
  const { container } = render(
    <>
      {leaf(fields.Title, 1)}
      {leaf(fields.Title, 2)}
    </>,
  );
  titles.take();
  act(() => store.set({ clock: 1 }));
  act(() => edit('posts', 1, { views: 9 }));
  expect(titles.take()).toBe(0);

  act(() => edit('posts', 2, { title: 'Second' }));
  expect(container.textContent).toBe('OneSecond');
  expect(titles.take()).toBe(1);
});

test('a parent and its child follow the store apart from each other', () => {
  const { leaf, edit } = setUp();
  const { container } = render(leaf(fields.Card, 1));
  cards.take();
  names.take();
  act(() => edit('users', 5, { name: 'Grace' }));
  expect(container.textContent).toBe('One by Grace');
  expect([cards.take(), names.take()]).toEqual([0, 1]);

  act(() => edit('users', 5, { lastSeen: 1 }));
  act(() => edit('posts', 1, { views: 1 }));
  expect([cards.take(), names.take()]).toEqual([0, 0]);
});

test('a hook whose value holds a component does not render for an unrelated action', () => {
  const { store, context, edit } = setUp();
  const hosts = createCounter();
  function Host() {
    hosts.useCount();
    const input = { legacyData: [1, 2], migrationContext: context };
    return useMigrationField(fields.byline, input).map(({ Name }, key) => <Name key={key} />);
  }
  const { container } = render(<Host />);
  hosts.take();
  act(() => store.set({ clock: 1 }));
  expect(hosts.take()).toBe(0);
  act(() => edit('users', 5, { name: 'Grace' }));
  expect(container.textContent).toBe('GraceGrace');
});

test('many leaves share one subscription, which ends with the last of them', () => {
  const { leaf, subscriptions } = setUp();
  const list = (length) => Array.from({ length }, (_, key) => leaf(fields.Card, 1, { key }));
  const { rerender } = render(list(50));
  expect(subscriptions.size).toBe(1);
  rerender(list(1));
  expect(subscriptions.size).toBe(1);
  rerender(list(0));
  expect(subscriptions.size).toBe(0);
});

test('a change between the render and the subscription is not missed', () => {
  const { leaf, edit } = setUp();
  const Early = () => useLayoutEffect(() => edit('posts', 1, { title: 'Late' }), []);
  expect(
    render(
      <>
        {leaf(fields.Title, 1)}
        <Early />
      </>,
    ).container.textContent,
  ).toBe('Late');
});

test('a computed value that is new on each read does not render for ever', () => {
  class Rich {
    text = 'rich';
  }
  const store = createStore({});
  const context = createMigrationContext(
    { types: { Post: { extra: { read: () => new Rich() } } } },
    store,
  );
  const { container } = render(
    <IsographMigrationRenderer field={fields.Extra} legacyData={{}} migrationContext={context} />,
  );
  act(() => store.set({ clock: 1 }));
  expect(container.textContent).toBe('rich');
});

test('a leaf follows the cache of React Query', () => {
  const client = new QueryClient();
  onTestFinished(() => client.clear());
  client.setQueryData(['post', 1], { title: 'Cached' });
  const context = createMigrationContext(
    { lookup: { Post: (id, cache) => cache.getQueryData(['post', id]) } },
    { getState: () => client, subscribe: (onChange) => client.getQueryCache().subscribe(onChange) },
  );
  const { container } = render(
    <IsographMigrationRenderer field={fields.Title} legacyData={1} migrationContext={context} />,
  );
  act(() => void client.setQueryData(['post', 1], { title: 'Fresh' }));
  expect(container.textContent).toBe('Fresh');
});

test.each(['a first mount', 'beside a mounted leaf'])(
  'leaves do not tear when the store changes between the slices of %s',
  async (when) => {
    const { leaf, edit } = setUp();
    if (when !== 'a first mount') render(leaf(fields.Title, 2));
    // `act` would render in one go.
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    const container = document.createElement('div');
    const root = createRoot(container);
    onTestFinished(() => {
      root.unmount();
      globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    });

    const order = [];
    const onRender = () => {
      if (order.push('render') === 1) {
        queueMicrotask(() => (order.push('change'), edit('posts', 1, { title: 'New' })));
      }
      // Longer than a slice, so that React yields after each leaf.
      for (const end = performance.now() + 6; performance.now() < end;);
    };
    const committed = deferred();
    const Page = () => {
      useLayoutEffect(() => committed.resolve(container.textContent), []);
      return [0, 1, 2].map((key) => leaf(fields.Title, 1, { key, runtimeProps: { onRender } }));
    };
    startTransition(() => root.render(<Page />));
    expect(await committed.promise).toBe('NewNewNew');
    expect(order.slice(0, 3)).toEqual(['render', 'change', 'render']);
  },
);
