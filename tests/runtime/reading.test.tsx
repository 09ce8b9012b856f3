import * as runtime from 'isograph-migrate/runtime';
import { createElement, startTransition, Suspense, useEffect, useState } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { Boundary, compileApp, Page, settle, setUp } from './harness.js';

const { KeepState, useLazyReference, useResult, writeData } = runtime;

const app = await compileApp(`
  export const Name = iso(\`field User.Name @component { name }\`)(({ data }) => {
    count('Name');
    return <i>{data.name}</i>;
  });
  export const Card = iso(\`field Post.Card @component { title, pinned, author { Name } }\`)(({ data }, { mark = '' }) => {
    count('Card');
    return <p>{mark}{data.title}{data.pinned ? '*' : ''} by <data.author.Name /></p>;
  });
  export const PostPage = iso(\`field Query.PostPage($id: ID!) @component { post(id: $id) { Card } }\`)(({ data }, props) => {
    count('PostPage');
    return <data.post.Card {...props} />;
  });
  export const postPage = iso(\`entrypoint Query.PostPage\`);

  export const Rows = iso(\`field Query.Rows { posts { id, title, tags, shout, Card, author { name } } }\`)(({ data }) => data);
  export const shout = iso(\`field Post.shout { title }\`)(({ data }) => {
    count('shout');
    return { text: data.title.toUpperCase() };
  });
  export const rows = iso(\`entrypoint Query.Rows\`);

  export const excerpt = iso(\`field Post.excerpt($length: Int = 4) { body(length: $length) }\`)(({ data, parameters }) => parameters.length + ':' + data.body);
  export const excerpts = iso(\`field Post.excerpts($length: Int) { own: body(length: $length), fallback: excerpt, two: excerpt(length: 2), passed: excerpt(length: $length) }\`)(({ data }) => data);
  export const Nested = iso(\`field Query.Nested($n: Int) { post(id: 1) { excerpts(length: $n) } }\`)(({ data }) => data.post.excerpts);
  export const nested = iso(\`entrypoint Query.Nested\`);

  const useClicks = (label) => {
    const [clicks, setClicks] = React.useState(0);
    return <button onClick={() => setClicks(clicks + 1)}>{label}:{clicks}</button>;
  };
  export const PostCounter = iso(\`field Post.Counter($size: Int) @component { body(length: $size), title }\`)(({ data }) => useClicks(data.title));
  export const UserCounter = iso(\`field User.Counter @component { name }\`)(({ data }) => useClicks(data.name));
  export const Counters = iso(\`field Query.Counters {
    one: post(id: 1) { Counter, sized: Counter(size: 1) }
    two: post(id: 2) { Counter }
    user(id: 1) { Counter }
    search { __typename, asPost { Counter }, asUser { name } }
  }\`)(({ data }) => data);
  export const counters = iso(\`entrypoint Query.Counters\`);

  export const SiteName = iso(\`field Query.SiteName { site { name }, grid { value }, search(filter: {a: 1, b: 2}, text: "x") { __typename } }\`)(({ data }) => data);
  export const SiteMotto = iso(\`field Query.SiteMotto($filter: Filter) { site { motto }, search(text: "x", filter: $filter) { __typename } }\`)(({ data }) => data);
  export const siteName = iso(\`entrypoint Query.SiteName\`);
  export const siteMotto = iso(\`entrypoint Query.SiteMotto\`);
  export const onPost = iso(\`entrypoint Post.Card\`);
`);

const post = (id, changes = {}) => ({
  id,
  title: `Post ${id}`,
  pinned: false,
  tags: ['a', 'b'],
  author: { id: '1', name: 'Ada' },
  ...changes,
});
const writePost = (environment, changes) =>
  settle(() =>
    writeData(environment, app.postPage, { post____id___v_id: post('1', changes) }, { id: '1' }),
  );

/** Shows a page, and gives a function for what it read last. */
async function read(show, entrypoint, variables = {}) {
  let latest;
  const keep = (value) => void (latest = value);
  await show(<Page entrypoint={entrypoint} variables={variables} children={keep} />);
  return () => latest;
}

describe('a page', () => {
  test('suspends, sends one request in StrictMode, and keeps its data', async () => {
    const { show, text, requests } = setUp({ hold: true });
    await show(<Page entrypoint={app.postPage} variables={{ id: '1' }} mark="#" />);
    expect(text()).toBe('Loading');
    await settle(requests[0].answer);
    await show(<Page entrypoint={app.postPage} variables={{ id: '1' }} mark=">" />);
    expect(text()).toBe('>Post 1 by Ada');
    expect(requests).toMatchObject([{ name: 'PostPage', kind: 'Query', variables: { id: '1' } }]);
    expect(requests[0].signal.aborted).toBe(false);
  });

  test('sends one request when the hook itself is suspended, and for two that ask the same', async () => {
    const { show, text, requests } = setUp();
    function Inside() {
      return useResult(useLazyReference(app.nested, { n: 3 }).fragmentReference).own;
    }
    await show(
      <Suspense>
        <Inside />
        <Inside />
      </Suspense>,
    );
    expect([text(), requests.length]).toEqual(['BodBod', 1]);
  });

  test('shows A when its variables go A, B, A and B answers last', async () => {
    const { show, text, requests } = setUp({ hold: true });
    for (const id of ['1', '2', '1'])
      await show(<Page entrypoint={app.postPage} variables={{ id }} />);
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, true, false]);
    await settle(requests[2].answer);
    await settle(requests[1].answer);
    expect(text()).toBe('Post 1 by Ada');
  });

  test('keeps the old content during a transition', async () => {
    const { show, text, requests, blog } = setUp();
    let setId;
    function Router() {
      const [id, set] = useState('1');
      setId = set;
      const Component = useResult(useLazyReference(app.postPage, { id }).fragmentReference);
      return (
        <Suspense fallback="Loading">
          <Component />
        </Suspense>
      );
    }
    await show(<Router />);
    blog.hold = true;
    await settle(() => startTransition(() => setId('2')));
    expect(text()).toBe('Post 1 by Ada');
    await settle(requests[1].answer);
    expect([text(), requests.length]).toEqual(['Post 2 by Bo', 2]);
  });

  test('follows shouldFetch, and suspendIfInFlight', async () => {
    const { show, text, requests, environment } = setUp({ hold: true });
    await writePost(environment, { title: 'Cached' });
    const page = (key, id, options, read) =>
      show(<Page key={key} entrypoint={app.postPage} {...{ options, read }} variables={{ id }} />);
    await page(1, '1');
    expect([text(), requests.length]).toEqual(['Cached by Ada', 0]);
    await page(2, '2', { shouldFetch: 'No' });
    expect([text(), requests.length]).toEqual(['Loading', 0]);
    await page(3, '1', { shouldFetch: 'Yes' });
    expect([text(), requests.length]).toEqual(['Cached by Ada', 1]);
    await page(4, '1', { shouldFetch: 'Yes' }, { suspendIfInFlight: true });
    expect(text()).toBe('Loading');
    await settle(requests[0].answer);
    expect(text()).toBe('Post 1 by Ada');
  });

  test('is refetched with its latest variables, and stays on screen meanwhile', async () => {
    const { show, text, requests, blog } = setUp();
    const refetches = new Set();
    function Route({ id }) {
      const { fragmentReference, refetch } = useLazyReference(app.postPage, { id });
      useEffect(() => void refetches.add(refetch));
      return (
        <Suspense fallback="Loading">
          <runtime.FragmentRenderer {...{ fragmentReference }} />
        </Suspense>
      );
    }
    for (const id of ['1', '2']) await show(<Route id={id} />);
    const [refetch, another] = refetches;
    expect(another).toBeUndefined();
    Object.assign(blog, { hold: true }).posts[1].title = 'Edited';
    const [failing, working] = [refetch(), refetch()];
    await settle(() => requests[2].fail(new Error('down')));
    await expect(failing).rejects.toThrow('down');
    expect(text()).toBe('Post 2 by Bo');
    await settle(() => Promise.all([requests[3].answer(), working]));
    expect(text()).toBe('Edited by Bo');
  });

  test('can start at a node', async () => {
    const { show, text } = setUp();
    await show(<Page entrypoint={app.onPost} variables={{ id: '2' }} />);
    expect(text()).toBe('Post 2 by Bo');
  });

  test('says what is wrong with no provider, no entrypoint or no reference', async () => {
    const { show, text } = setUp();
    const misuses = {
      IsographEnvironmentProvider: (
        <runtime.IsographEnvironmentProvider environment={null}>
          <Page entrypoint={app.rows} />
        </runtime.IsographEnvironmentProvider>
      ),
      'build plugin': <Page entrypoint="entrypoint Query.Rows" />,
      'Expected a fragment reference': <runtime.FragmentRenderer fragmentReference={null} />,
      'Query.Rows is not a @component': <Page entrypoint={app.rows} />,
    };
    for (const [message, element] of Object.entries(misuses)) {
      await show(<Boundary key={message}>{element}</Boundary>);
      expect(text()).toContain(message);
    }
  });
});

describe('an update', () => {
  test('renders only the readers whose own data changed', async () => {
    const { show, text, environment } = setUp();
    await show(<Page entrypoint={app.postPage} variables={{ id: '1' }} />);
    const before = { ...app.renders };
    await writePost(environment, {});
    expect(app.renders).toEqual(before);
    await writePost(environment, { author: { id: '1', name: 'Ada L.' } });
    expect(text()).toBe('Post 1 by Ada L.');
    expect(app.renders).toEqual({ ...before, Name: before.Name + 2 });
  });

  test('renders both changes of a value that goes false, true, false', async () => {
    const { show, text, environment } = setUp();
    await show(<Page entrypoint={app.postPage} variables={{ id: '1' }} />);
    await writePost(environment, { pinned: true });
    expect(text()).toBe('Post 1* by Ada');
    await writePost(environment, { pinned: false });
    expect(text()).toBe('Post 1 by Ada');
  });

  test('is not even read by those that select other fields of the record', async () => {
    const { environment, store } = setUp();
    const [rows] = writeData(environment, app.rows, { posts: [post('1'), post('2')] }, {});
    const onChange = vi.fn();
    runtime.subscribe(environment, rows, onChange);
    const readsOfTheOther = vi.fn(() => 'Post 2');
    Object.defineProperty(store.Post[2], 'title', { get: readsOfTheOther });
    await writePost(environment, { pinned: true });
    expect([readsOfTheOther.mock.calls.length, onChange.mock.calls.length]).toEqual([0, 0]);
    await writePost(environment, { title: 'New' });
    expect(readsOfTheOther).toHaveBeenCalled();
    expect(onChange).toHaveBeenCalledOnce();
  });

  test('is followed on a record that a link has moved to, even one with equal values', async () => {
    const { show, environment } = setUp();
    const latest = await read(show, app.rows);
    await writePost(environment, { author: { id: '9', name: 'Ada' } });
    await settle(() =>
      writeData(
        environment,
        app.postPage,
        { post____id___v_id: post('7', { author: { id: '9', name: 'Cy' } }) },
        { id: '7' },
      ),
    );
    expect(latest().posts[0].author.name).toBe('Cy');
  });

  test('keeps the identity of all that is unchanged, also of items that move', async () => {
    const { show, environment } = setUp();
    const write = (posts) => settle(() => writeData(environment, app.rows, { posts }, {}));
    await write([post('1'), post('2'), post('3')]);
    const latest = await read(show, app.rows);
    const [one, two, three] = latest().posts;
    const shouts = app.renders.shout;
    await write([post('3'), null, post('4'), post('2', { title: 'New' }), post('1')]);
    const { posts } = latest();
    expect(posts.map((item) => item?.shout.text)).toEqual([
      'POST 3',
      undefined,
      'POST 4',
      'NEW',
      'POST 1',
    ]);
    expect(posts[0]).toBe(three);
    expect(posts[1]).toBe(null);
    expect(posts[4]).toBe(one);
    for (const key of ['tags', 'author', 'Card']) expect(posts[3][key]).toBe(two[key]);
    expect(app.renders.shout).toBe(shouts + 2);
  });
});

describe('data', () => {
  test('holds only what the field itself selects', async () => {
    const latest = await read(setUp().show, app.rows);
    expect(Object.keys(latest().posts[0])).toEqual([
      'id',
      'title',
      'tags',
      'shout',
      'Card',
      'author',
    ]);
    expect(latest().posts[0].author).toEqual({ name: 'Ada' });
  });

  test('gives nested client fields each their own parameters', async () => {
    const latest = await read(setUp().show, app.nested, { n: 6 });
    expect(latest()).toEqual({
      own: 'Body o',
      fallback: '4:Body',
      two: '2:Bo',
      passed: '6:Body o',
    });
  });

  test('gives a client field its default for a variable that is unset', async () => {
    const { show, requests } = setUp();
    const latest = await read(show, app.nested);
    expect([latest().own, latest().passed]).toEqual(['Body of 1', '4:Body']);
    expect(requests[0].variables).not.toHaveProperty('n');
  });

  test('merges two queries on an object with no id, with one key for arguments in any order', async () => {
    const { show, text, requests, store } = setUp();
    await show(
      <>
        <Page
          entrypoint={app.siteName}
          children={(data) => JSON.stringify([data.site, data.grid])}
        />
        <Page
          entrypoint={app.siteMotto}
          variables={{ filter: { b: 2, a: 1 } }}
          children={(data) => data.site.motto}
        />
      </>,
    );
    expect(text()).toBe('[{"name":"Blog"},[[{"value":1},null],[{"value":2}]]]Write');
    expect(requests).toHaveLength(2);
    expect(Object.values(store.Site)).toEqual([{ name: 'Blog', motto: 'Write' }]);
    expect(Object.keys(store.Query.__ROOT).filter((key) => key.startsWith('search'))).toEqual([
      'search____filter___{"a":1,"b":2}____text___x',
    ]);
  });

  test('comes from a prefilled store, or through the missing-field handler', async () => {
    const store = {
      Post: {
        1: {
          id: '1',
          title: 'Prefilled',
          pinned: false,
          author: { __link: '1', __typename: 'User' },
        },
      },
      User: { 1: { id: '1', name: 'Ada' } },
    };
    const calls = [];
    const missing = (...args) => (
      calls.push(args.slice(1)),
      { __link: args[4].id, __typename: 'Post' }
    );
    const { show, text, requests } = setUp({ hold: true, store, missing });
    await show(<Page entrypoint={app.postPage} variables={{ id: '1' }} />);
    expect([text(), requests.length]).toEqual(['Prefilled by Ada', 1]);
    expect(calls[0]).toEqual([
      { __link: '__ROOT', __typename: 'Query' },
      'post',
      [['id', { kind: 'Variable', name: 'id' }]],
      { id: '1' },
    ]);
    expect(store.Query).toBeUndefined();
  });
});

describe('a component field', () => {
  test('is one type per field, variables and record, so User 1 and Post 1 differ', async () => {
    const { show, store } = setUp();
    const { one, two, user, search } = (await read(show, app.counters))();
    expect(search).toEqual([
      { __typename: 'Post', asPost: { Counter: one.Counter }, asUser: null },
      { __typename: 'User', asPost: null, asUser: { name: 'Ada' } },
    ]);
    expect(new Set([one.Counter, one.sized, two.Counter, user.Counter]).size).toBe(4);
    expect([store.Post[1].title, store.User[1].name]).toEqual(['Post 1', 'Ada']);
  });

  test.each([
    ['remounts for another record', (of) => createElement(of), 'Post 2:0'],
    ['keeps its state under KeepState', (of) => <KeepState of={of} />, 'Post 2:1'],
  ])('%s, and never shares it with another field', async (_, element, expected) => {
    const { show, text, click } = setUp();
    const pick = (key) =>
      show(<Page entrypoint={app.counters} children={(data) => element(data[key].Counter)} />);
    await pick('one');
    await click('Post 1:0');
    await pick('one');
    expect(text()).toBe('Post 1:1');
    await pick('two');
    expect(text()).toBe(expected);
    await pick('user');
    expect(text()).toBe('Ada:0');
  });

  test('keeps its state and its data when it outlives its place in the list', async () => {
    const { show, text, environment, find } = setUp();
    let Card;
    const keepFirst = ({ posts }) => createElement((Card ??= posts[0].Card));
    await show(<Page entrypoint={app.rows} children={keepFirst} />);
    const paragraph = find('p');
    await settle(() => writeData(environment, app.rows, { posts: [] }, {}));
    await writePost(environment, { title: 'Leaving' });
    expect([text(), find('p') === paragraph]).toEqual(['Leaving by Ada', true]);
  });

  test('works outside the reader that gave it', async () => {
    const { show, text, environment } = setUp();
    const { Card } = (await read(show, app.rows))().posts[0];
    await show(<Card mark="!" />);
    await writePost(environment, { title: 'Moved' });
    expect(text()).toBe('!Moved by Ada');
  });
});
