import {
  FragmentRenderer,
  loadEntrypoint,
  ResponseError,
  serializeStore,
  useLazyReference,
} from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { Boundary, compileApp, Page, settle, setUp } from './harness.js';

const app = await compileApp(`
  export const Bio = iso(\`field User.Bio @component { bio }\`)(({ data }) => <i>{data.bio ?? 'no bio'}</i>);
  export const Tags = iso(\`field Post.Tags @component { tags }\`)(({ data }) => <i>{data.tags.join()}</i>);
  export const Writer = iso(\`field Post.Writer @component { author { name } }\`)(({ data }) => <i>{data.author?.name}</i>);
  export const Posts = iso(\`field Query.Posts @component { posts(limit: 2) { id, title, Tags, Writer, author { Bio } } }\`)(({ data }, { Boundary }) =>
    data.posts.map((post) => (
      <p key={post.id}>
        [{post.title}|<Boundary><post.Tags /></Boundary>|<Boundary><React.Suspense><post.author.Bio /></React.Suspense></Boundary>]
      </p>
    )));
  export const posts = iso(\`entrypoint Query.Posts\`);
  export const ByLine = iso(\`field Query.ByLine @component { post(id: 1) { title, Writer } }\`)(({ data }, { Boundary }) =>
    <>{data.post.title}|<Boundary><data.post.Writer /></Boundary></>);
  export const byLine = iso(\`entrypoint Query.ByLine\`);
  export const Title = iso(\`field Query.Title @component { post(id: 1) { title } }\`)(({ data }) => <b>{data.post.title}</b>);
  export const title = iso(\`entrypoint Query.Title\`);
  export const All = iso(\`field Query.All { site { name }, posts { title, author { name } }, search { __typename } }\`)(({ data }) => data);
  export const all = iso(\`entrypoint Query.All\`);
  export const Odd = iso(\`field Query.Odd($__proto__: ID!, $constructor: Int) {
    __proto__: post(id: $__proto__) { id, constructor, toString: title, body(length: $constructor) }
  }\`)(({ data, parameters }) => ({ data, parameters }));
  export const odd = iso(\`entrypoint Query.Odd\`);
`);

const failWith = (message) => () => {
  throw new Error(message);
};

function Bare({ suspense }) {
  const { fragmentReference } = useLazyReference(app.title, {});
  const reader = <FragmentRenderer fragmentReference={fragmentReference} />;
  return suspense ? <Suspense fallback="Loading">{reader}</Suspense> : reader;
}

describe('a failed request', () => {
  test.each([
    ['above the boundary', <Page entrypoint={app.title} />],
    [
      'between the boundary and Suspense',
      <Boundary>
        <Bare suspense />
      </Boundary>,
    ],
    [
      'below both',
      <Boundary>
        <Suspense fallback="Loading">
          <Bare />
        </Suspense>
      </Boundary>,
    ],
  ])('is sent again on each retry, and only then, with the hook %s', async (_, page) => {
    const { show, text, click, requests } = setUp({ hold: true });
    await show(page);
    for (const attempt of [0, 1]) {
      await settle(() => requests[attempt].fail(new Error(`down ${attempt}`)));
      await settle();
      expect([text(), requests.length]).toEqual([`Failed: down ${attempt}`, attempt + 1]);
      await click(/Failed/);
      expect([text(), requests.length]).toEqual(['Loading', attempt + 2]);
    }
    await settle(requests[2].answer);
    expect(text()).toBe('Post 1');
  });

  test('throws even over cached data, unless throwOnNetworkError is off', async () => {
    const { show, text, requests, environment, blog } = setUp();
    await settle(() => loadEntrypoint(environment, app.title, {}));
    blog.hold = true;
    const options = {
      shouldFetch: 'Yes',
      onError: vi.fn(failWith('swallowed')),
      onComplete: vi.fn(),
    };
    await show(
      <>
        <Page entrypoint={app.title} options={options} />
        <Page entrypoint={app.title} options={options} read={{ throwOnNetworkError: false }} />
      </>,
    );
    await settle(() => requests[1].fail(new Error('down')));
    expect([text(), requests.length]).toEqual(['Failed: downPost 1', 2]);
    // Once for each of the two components.
    expect(options.onError.mock.calls).toEqual([[new Error('down')], [new Error('down')]]);
    expect(options.onComplete).not.toHaveBeenCalled();
  });

  test('is sent once when the boundary calls refetch as it resets', async () => {
    const { show, text, requests } = setUp({ hold: true });
    let refetch;
    function Route({ attempt }) {
      const page = useLazyReference(app.title, {});
      refetch = page.refetch;
      return (
        <Boundary key={attempt}>
          <Suspense fallback="Loading">
            <FragmentRenderer fragmentReference={page.fragmentReference} />
          </Suspense>
        </Boundary>
      );
    }
    await show(<Route attempt={1} />);
    await settle(() => requests[0].fail(new Error('down')));
    const done = refetch();
    await show(<Route attempt={2} />);
    await settle(() => Promise.all([requests[1].answer(), done]));
    expect([text(), requests.length]).toEqual(['Post 1', 2]);
  });

  test('includes a network function that throws', async () => {
    const { show, text } = setUp({ network: failWith('no token') });
    await show(<Page entrypoint={app.title} />);
    expect(text()).toBe('Failed: no token');
  });
});

describe('an error at a path', () => {
  test('reaches only the readers of that path, and a retry fetches again', async () => {
    const { show, text, click, blog, requests } = setUp();
    blog.users[1].bio = failWith('private');
    blog.posts[0].tags = ['a', new Error('bad tag')];
    await show(<Page entrypoint={app.posts} Boundary={Boundary} />);
    expect(text()).toBe("[Post 1|Failed: bad tag|Ada's bio][Post 2|a,b|Failed: private]");
    await click('Failed: private');
    expect([text(), requests.length]).toEqual([expect.stringContaining('Failed: private'), 2]);
    blog.users[1].bio = 'public';
    await click('Failed: private');
    expect(text()).toBe("[Post 1|Failed: bad tag|Ada's bio][Post 2|a,b|public]");
    expect(requests).toHaveLength(3);
  });

  test('that an earlier page left in the store waits for the request of this one', async () => {
    const { show, text, blog, environment, requests } = setUp();
    blog.users[0].name = failWith('nameless');
    await settle(() => loadEntrypoint(environment, app.byLine, {}));
    Object.assign(blog, { hold: true }).users[0].name = 'Ada';
    await show(<Page entrypoint={app.byLine} Boundary={Boundary} />);
    expect(text()).toBe('Loading');
    await settle(requests[1].answer);
    expect([text(), requests.length]).toEqual(['Post 1|Ada', 2]);
  });

  test('moves up with the null of a non-null field', async () => {
    const { show, text, blog } = setUp();
    blog.users[0].name = failWith('nameless');
    await show(<Page entrypoint={app.byLine} Boundary={Boundary} />);
    expect(text()).toBe('Post 1|Failed: nameless');
  });

  test('reads as null with throwOnNetworkError off, goes to onError, and is not cached', async () => {
    const { show, text, blog, environment, requests } = setUp();
    blog.users[1].bio = failWith('private');
    const onError = vi.fn();
    await show(
      <Page
        entrypoint={app.posts}
        Boundary={Boundary}
        options={{ onError }}
        read={{ throwOnNetworkError: false }}
      />,
    );
    expect(text()).toContain('[Post 2|a,b|no bio]');
    expect(onError.mock.calls[0][0]).toBeInstanceOf(ResponseError);
    expect(onError.mock.calls[0][0].errors[0].path).toEqual([
      'posts____limit___l_2',
      1,
      'author',
      'bio',
    ]);
    await settle(() => loadEntrypoint(environment, app.posts, {}));
    expect(requests).toHaveLength(2);
  });

  test('that has no path reaches every reader, and the data is kept', async () => {
    const { show, text, requests, store } = setUp({ hold: true });
    await show(<Page entrypoint={app.title} />);
    const data = { post____id___l_1: { id: '1', title: 'Kept' } };
    await settle(() => requests[0].answer({ data, errors: [{ message: 'over quota' }] }));
    expect([text(), store.Post[1].title]).toEqual(['Failed: over quota', 'Kept']);
  });
});

describe('a bad response', () => {
  const good = {
    site: { name: 'Changed' },
    posts: [{ id: '8', title: 'New', author: null }],
    search: [],
  };
  test.each([
    ['<html>Bad gateway</html>', /All: Expected parsed JSON.*<html>/],
    [undefined, /Expected parsed JSON/],
    [[], /a list/],
    [{}, /has no data/],
    [new Response('{}'), /response\.json\(\)/],
    [{ data: null, errors: [{ message: 'denied' }] }, /^denied$/],
    [{ errors: 'denied' }, /^denied$/],
    [{ data: 'ok' }, /an object for data/],
    [{ data: { viewer: {} } }, /the key site for data, but the response has "viewer"/],
    [{ data: { ...good, search: {} } }, /a list for Query\.search/],
    [{ data: { ...good, search: [{ id: '1' }] } }, /__typename of Query\.search/],
    [{ data: { ...good, posts: [...good.posts, 0] } }, /an object for Query\.posts/],
    [
      { data: { ...good, posts: [{ id: '1', title: 'Changed', author: [] }] } },
      /an object for Post\.author/,
    ],
    [{ data: { ...good, posts: [{ id: {} }] } }, /a scalar for Post\.id/],
  ])('%j fails the request and leaves the store as it was', async (response, message) => {
    const { environment, store, blog, requests } = setUp();
    const load = () =>
      loadEntrypoint(environment, app.all, {}, { shouldFetch: 'Yes' })[0].networkRequest.promise;
    await load();
    const before = serializeStore(store);
    blog.hold = true;
    const second = load();
    requests[1].answer(response);
    await expect(second).rejects.toThrow(message);
    expect(serializeStore(store)).toBe(before);
  });

  test('leaves an empty store empty', async () => {
    const { environment, store } = setUp({
      network: async () => ({ data: { ...good, search: 1 } }),
    });
    await expect(
      loadEntrypoint(environment, app.all, {})[0].networkRequest.promise,
    ).rejects.toThrow();
    expect(serializeStore(store)).toBe('{}');
  });
});

test.each(['__proto__', 'constructor'])(
  '%s is ordinary data as an id, alias, key and variable',
  async (id) => {
    const { show, requests, store } = setUp({ hold: true });
    let value;
    const variables = JSON.parse(`{"__proto__": "${id}"}`);
    await show(
      <Page entrypoint={app.odd} variables={variables} children={(read) => void (value = read)} />,
    );
    expect(JSON.stringify(requests[0].variables)).toBe(`{"__proto__":"${id}"}`);
    await settle(() =>
      requests[0].answer({ data: { post____id___v___proto__: { id, title: 'Odd' } } }),
    );
    expect(JSON.stringify(value)).toBe(
      `{"data":{"__proto__":{"id":"${id}","constructor":null,"toString":"Odd","body":null}},` +
        `"parameters":{"__proto__":"${id}","constructor":null}}`,
    );
    expect(Object.keys(store.Post)).toEqual([id]);
    expect([{}.title, Object.title]).toEqual([undefined, undefined]);
  },
);
