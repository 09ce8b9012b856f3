import * as runtime from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { Boundary, compileApp, Page, settle, setUp } from './harness.js';

const { FragmentReader, LoadableFieldReader, LoadableFieldRenderer, loadEntrypoint } = runtime;

const lazyField = (name, selections, shown) => ({
  [`src/${name}.jsx`]: `
    import { iso } from '@iso';
    (globalThis.loadedModules ??= []).push('${name}');
    export const ${name} = iso(\`field ${selections}\`)(({ data }) => <u>{${shown}}</u>);`,
});

const app = await compileApp(
  `
  export const Body = iso(\`field Post.Body($length: Int) @component { body(length: $length) }\`)(({ data }, { mark }) => <i>{mark}{data.body}</i>);
  export const list = iso(\`field Query.list($skip: Int!, $limit: Int!) { posts(skip: $skip, limit: $limit) { id, Line } }\`)(({ data }) => data.posts);
  export const pages = iso(\`field Query.pages($first: Int!, $after: String) {
    feed(first: $first, after: $after) { edges { node { id, Line } }, pageInfo { hasNextPage, endCursor } }
  }\`)(({ data }) => data.feed);
  export const Line = iso(\`field Post.Line @component { title }\`)(({ data }) => <b>{data.title};</b>);
  export const last = iso(\`pointer Query.last to Post { posts { __link } }\`)(({ data }) => data.posts.at(-1)?.__link ?? null);
  export const firstTwo = iso(\`pointer Query.firstTwo to [Post!]! { posts { __link } }\`)(({ data }) => data.posts.slice(0, 2).map((post) => post.__link));
  export const Home = iso(\`field Query.Home($n: Int) {
    post(id: 1) {
      Body @loadable
      short: Body(length: 2) @loadable
      likes @loadable
      Split @loadable(lazyLoadArtifact: true)
      CodeOnly @loadable(lazyLoadArtifact: true, lazyLoadData: false)
    }
    list @loadable
    pages @loadable
    last { body(length: $n), Line }
    firstTwo { title }
  }\`)(({ data }) => data);
  export const home = iso(\`entrypoint Query.Home\`);
  export const lazyPage = iso(\`entrypoint Query.LazyPage @lazyLoad\`);
  export const Titles = iso(\`field Query.Titles { posts { title } }\`)(({ data }) => data);
  export const titles = iso(\`entrypoint Query.Titles\`);
`,
  {
    ...lazyField('Split', 'Post.Split @component { tags }', 'data.tags'),
    ...lazyField(
      'CodeOnly',
      'Post.CodeOnly @component { title, __refetch }',
      '<a onClick={() => data.__refetch()[1]()}>{data.title}</a>',
    ),
    ...lazyField('LazyPage', 'Query.LazyPage @component { site { name } }', 'data.site.name'),
  },
);

/** Shows `View` with the home page's data. Later requests are held. */
async function open(View) {
  const context = setUp({ hold: true });
  const view = (data) => (
    <Boundary>
      <Suspense fallback="Waiting">
        <View data={data} />
      </Suspense>
    </Boundary>
  );
  await context.show(<Page entrypoint={app.home} variables={{ n: 3 }} children={view} />);
  await settle(context.requests[0].answer);
  const { requests, text } = context;
  return {
    ...context,
    answer: () => settle(requests.at(-1).answer),
    /** Split-off code takes real I/O. */
    until: async (condition) => {
      while (!condition()) await settle();
      return text();
    },
  };
}

describe('a loadable field', () => {
  test('is left out of the page, and loaded during render with late arguments', async () => {
    const { text, requests, answer } = await open(({ data }) => {
      const { fragmentReference } = runtime.useClientSideDefer(data.post.Body, { length: 4 });
      return (
        <FragmentReader fragmentReference={fragmentReference} additionalProps={{ mark: '>' }} />
      );
    });
    expect([text(), requests[0].text.includes('body')]).toEqual(['Waiting', false]);
    await answer();
    expect([text(), requests.length]).toEqual(['>Body', 2]);
  });

  test('is loaded on demand, once if the store has it, and again when asked to', async () => {
    const onComplete = vi.fn();
    const { text, requests, answer, click } = await open(({ data }) => {
      const { fragmentReference, loadField, loadFragmentReference } =
        runtime.useImperativeLoadableField(data.post.short);
      return (
        <>
          <button onClick={() => loadField(undefined, { onComplete })}>Load</button>
          <button onClick={() => loadFragmentReference({}, { shouldFetch: 'Yes' })}>Force</button>
          {fragmentReference && <FragmentReader fragmentReference={fragmentReference} />}
        </>
      );
    });
    expect(requests).toHaveLength(1);
    await click('Load');
    await answer();
    await click('Load');
    expect([text(), requests.length, onComplete.mock.calls.length]).toEqual(['LoadForceBo', 2, 1]);
    await click('Force');
    expect(requests).toHaveLength(3);
  });

  test('may be a server field', async () => {
    const { text, answer } = await open(({ data }) => (
      <LoadableFieldReader loadableField={data.post.likes}>
        {(likes) => `${likes} likes`}
      </LoadableFieldReader>
    ));
    await answer();
    expect(text()).toBe('0 likes');
  });

  test('fails when the server no longer has the record, and can be retried', async () => {
    const { text, answer, blog, click } = await open(({ data }) => (
      <LoadableFieldRenderer loadableField={data.post.short} />
    ));
    const { node } = blog.root;
    blog.root.node = null;
    await answer();
    expect(text()).toContain('no node with the id "1"');
    blog.root.node = node;
    await click(/Failed/);
    await answer();
    expect(text()).toBe('Bo');
  });
});

describe('split-off code', () => {
  test('is loaded with its data', async () => {
    expect(globalThis.loadedModules ?? []).not.toContain('Split');
    const { requests, answer, until, text } = await open(({ data }) => (
      <LoadableFieldRenderer loadableField={data.post.Split} />
    ));
    await until(() => requests.length > 1);
    await answer();
    expect(text()).toBe('ab');
  });

  test('is loaded with no request when the page has the data, and can refetch', async () => {
    expect(globalThis.loadedModules).not.toContain('CodeOnly');
    const { requests, until, text, click, blog, answer } = await open(({ data }) => (
      <LoadableFieldRenderer loadableField={data.post.CodeOnly} />
    ));
    expect([await until(() => text() !== 'Waiting'), requests.length]).toEqual(['Post 1', 1]);
    blog.posts[0].title = 'Edited';
    await click('Post 1');
    await answer();
    expect(text()).toBe('Edited');
  });

  test('of an entrypoint does not delay its request', async () => {
    const { environment, requests, show, text } = setUp();
    const onComplete = vi.fn();
    const [reference] = loadEntrypoint(
      environment,
      app.lazyPage,
      {},
      { shouldFetch: 'Yes', onComplete },
    );
    expect([requests.length, globalThis.loadedModules.includes('LazyPage')]).toEqual([1, false]);
    await show(
      <Suspense>
        <FragmentReader fragmentReference={reference} />
      </Suspense>,
    );
    while (!text() || !onComplete.mock.calls.length) await settle();
    expect([text(), typeof onComplete.mock.calls[0][0]]).toEqual(['Blog', 'function']);
  });
});

describe('a pointer', () => {
  test('loads its selections for the record that its resolver picks', async () => {
    const onComplete = vi.fn();
    const { text, answer } = await open(({ data }) => (
      <LoadableFieldReader loadableField={data.last} fetchOptions={{ onComplete }}>
        {(post) => (
          <>
            <post.Line />
            {post.body}
          </>
        )}
      </LoadableFieldReader>
    ));
    await answer();
    expect([text(), onComplete.mock.calls]).toEqual(['Post 5;Bod', [[null]]]);
  });

  test('may be a list or null, and asks for nothing that the store has', async () => {
    const { text, requests, environment } = await open(({ data }) =>
      data.last === null ? 'None' : null,
    );
    const write = (posts) =>
      settle(() => runtime.writeData(environment, app.titles, { posts }, {}));
    await write([]);
    expect(text()).toBe('None');
    await write([
      { id: '2', title: 'Two' },
      { id: '4', title: 'Four' },
    ]);
    const [home] = loadEntrypoint(environment, app.home, { n: 3 });
    const titles = runtime.readButDoNotEvaluate(environment, home).item.firstTwo.map((loadable) => {
      const [reference] = loadable()[1]();
      return runtime.readButDoNotEvaluate(environment, reference).item.title;
    });
    expect([titles, requests.length]).toEqual([['Two', 'Four'], 1]);
  });
});

describe('pagination', () => {
  const List = ({ state, posts }) => (
    <>
      {posts.map((post) => (
        <post.Line key={post.id} />
      ))}
      <button onClick={() => [1, 2].forEach(() => state.fetchMore(2))}>{state.kind}</button>
    </>
  );
  function SkipLimit({ data }) {
    const state = runtime.useSkipLimitPagination(data.list, { skip: 1 });
    return <List state={state} posts={state.results} />;
  }

  test('by skip and limit adds pages, one for each click, and keeps them live', async () => {
    const { text, click, answer, requests, environment } = await open(SkipLimit);
    expect([text(), requests.length]).toEqual(['Complete', 1]);
    await click('Complete');
    expect(text()).toBe('Pending');
    await answer();
    await click('Complete');
    expect(text()).toBe('Post 2;Post 3;Pending');
    await answer();
    expect(requests.slice(1).map(({ variables }) => variables)).toEqual([
      { skip: 1, limit: 2 },
      { skip: 3, limit: 2 },
    ]);
    await settle(() => {
      const posts = [
        { id: '1', title: 'One' },
        { id: '2', title: 'Two' },
      ];
      runtime.writeData(environment, app.titles, { posts }, {});
      runtime.garbageCollectEnvironment(environment);
    });
    expect(text()).toBe('Two;Post 3;Post 4;Post 5;Complete');
  });

  test('by cursor goes on from the initial page until there are no more', async () => {
    const { text, click, answer } = await open(({ data }) => {
      const state = runtime.useConnectionSpecPagination(data.pages, {
        hasNextPage: true,
        endCursor: '2',
      });
      return <List state={state} posts={state.results.map((edge) => edge.node)} />;
    });
    for (const shown of ['Post 3;Post 4;HasMoreRecords', 'Post 3;Post 4;Post 5;NoMoreRecords']) {
      await click('HasMoreRecords');
      await answer();
      expect(text()).toBe(shown);
    }
  });

  test('throws a failed page during render, and aborts a pending one on unmount', async () => {
    const { text, click, requests, show } = await open(SkipLimit);
    await click('Complete');
    await settle(() => requests[1].fail(new Error('down')));
    expect(text()).toBe('Failed: down');
    await click(/Failed/);
    await click('Complete');
    await show(null);
    expect(requests[2].signal.aborted).toBe(true);
  });

  test('refuses a @component field', async () => {
    const { text, click, answer } = await open(({ data }) => (
      <List state={runtime.useSkipLimitPagination(data.post.Body)} posts={[]} />
    ));
    await click('Complete');
    await answer();
    expect(text()).toContain('Post.Body is a @component field');
  });
});
