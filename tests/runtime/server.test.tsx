import { createSchema, createYoga, createPubSub } from 'graphql-yoga';
import { createClient } from 'graphql-sse';
import { createClient as createSocketClient } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import * as runtime from 'isograph-migrate/runtime';
import { once } from 'node:events';
import { text as readAll } from 'node:stream/consumers';
import { PassThrough } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { hydrateRoot } from 'react-dom/client';
import { renderToPipeableStream, renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { sdl } from './blog.js';
import { compileApp, Page, settle, setUp } from './harness.js';

const { createIsographStore, loadEntrypoint, serializeStore } = runtime;

const app = await compileApp(`
  export const Likes = iso(\`field Post.Likes @component { likes }\`)(({ data }) => <b>{data.likes}</b>);
  export const PostPage = iso(\`field Query.PostPage($id: ID!) @component { post(id: $id) { title, Likes } }\`)(({ data }) =>
    <p>{data.post.title}:<data.post.Likes /></p>);
  export const postPage = iso(\`entrypoint Query.PostPage\`);
  export const Liked = iso(\`field Subscription.Liked($id: ID!) { liked(id: $id) { likes } }\`)(({ data }) => data.liked.likes);
  export const liked = iso(\`entrypoint Subscription.Liked\`);
`);

const page = <Page entrypoint={app.postPage} variables={{ id: '1' }} />;

describe('a subscription', () => {
  test('to graphql-yoga updates every reader of its records, and ends on unmount', async () => {
    const events = createPubSub();
    let listening = 0;
    async function* subscribe() {
      const stream = events.subscribe('liked');
      const first = stream.next();
      listening++;
      yield (await first).value;
      yield* stream;
    }
    const resolvers = {
      Query: { post: () => ({ id: '1', title: 'Live', likes: 0 }) },
      Subscription: { liked: { subscribe, resolve: (likes) => ({ id: '1', likes }) } },
    };
    const yoga = createYoga({ schema: createSchema({ typeDefs: sdl, resolvers }), logging: false });
    const signals = [];
    const fetchFn = (url, init) => (signals.push(init.signal), yoga.fetch(url, init));
    const client = createClient({ url: 'http://localhost/graphql', fetchFn });
    const { show, text } = setUp({
      network: (query, variables) => client.iterate({ query, variables }),
    });
    const until = async (condition) => {
      while (!condition()) await settle();
    };

    const onComplete = vi.fn();
    const live = (
      <Page
        entrypoint={app.liked}
        variables={{ id: '1' }}
        options={{ onComplete }}
        children={(likes) => `|${likes}`}
      />
    );
    await show(
      <>
        {page}
        {live}
      </>,
    );
    await until(() => listening && text().startsWith('Live'));
    expect(text()).toBe('Live:0Loading');
    for (const likes of [1, 2]) {
      events.publish('liked', likes);
      await until(() => text() === `Live:${likes}|${likes}`);
    }
    expect([listening, onComplete.mock.calls, signals[1].aborted]).toEqual([1, [[1], [2]], false]);
    await show(<>{page}</>);
    await until(() => signals[1].aborted);
    expect(text()).toBe('Live:2');
  });

  test.each([
    ['refuses it', {}, /^Cannot query field "liked"/],
    ['closes the socket', { onConnect: () => false }, /closed with code 4403\. Forbidden$/],
    ['is down', null, /^The connection failed\. .*ECONNREFUSED/],
  ])('gives an Error when a graphql-ws server %s', async (_, hooks, message) => {
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(server, 'listening');
    const url = `ws://127.0.0.1:${server.address().port}`;
    const close = () => new Promise((done) => server.close(done));
    const schema = createSchema({ typeDefs: 'type Query { a: ID } type Subscription { a: ID }' });
    if (hooks) useServer({ schema, ...hooks }, server);
    else await close();
    const client = createSocketClient({ url, webSocketImpl: WebSocket, retryAttempts: 0 });
    onTestFinished(async () => {
      server.clients.forEach((socket) => socket.terminate());
      await close();
    });

    const { show, text } = setUp({
      network: (query, variables) => client.iterate({ query, variables }),
    });
    const onError = vi.fn();
    await show(<Page entrypoint={app.liked} variables={{ id: '1' }} options={{ onError }} />);
    while (text() === 'Loading') await settle();
    expect(onError.mock.calls).toEqual([[expect.any(Error)]]);
    const [[error]] = onError.mock.calls;
    expect(error.message).toMatch(message);
    expect(text()).toBe(`Failed: ${error.message}`);
  });

  test('reports a bad payload and goes on, and fails its readers when the stream breaks', async () => {
    const payload = (likes) => ({ data: { liked____id___v_id: { id: '1', likes } } });
    let breakStream;
    async function* network() {
      yield* [payload(1), { data: { liked____id___v_id: 'x' } }, payload(2)];
      await new Promise((_, reject) => (breakStream = reject));
    }
    const { show, text } = setUp({ network });
    const options = { onError: vi.fn() };
    await show(
      <Page entrypoint={app.liked} variables={{ id: '1' }} options={options} children={String} />,
    );
    expect([text(), options.onError.mock.calls.length]).toEqual(['2', 1]);
    await settle(() => breakStream(new Error('closed')));
    expect(text()).toBe('Failed: closed');
  });

  test('that is retried after a bad payload closes its first stream', async () => {
    const signals = [];
    async function* network(_text, _variables, { signal }) {
      const first = signals.push(signal) === 1;
      yield { data: { liked____id___v_id: first ? 'bad' : { id: '1', likes: 2 } } };
      await new Promise((done) => signal.addEventListener('abort', done));
      yield { data: { liked____id___v_id: { id: '1', likes: 99 } } };
    }
    const { show, text, click } = setUp({ network });
    await show(<Page entrypoint={app.liked} variables={{ id: '1' }} children={String} />);
    await click(/Failed/);
    expect([text(), signals.map(({ aborted }) => aborted)]).toEqual(['2', [true, false]]);
  });

  test('may end with no payload, which a query may not', async () => {
    const { environment } = setUp({ async *network() {} });
    const load = (entrypoint) =>
      loadEntrypoint(environment, entrypoint, { id: '1' })[0].networkRequest.promise;
    await expect(load(app.liked)).resolves.toBeUndefined();
    await expect(load(app.postPage)).rejects.toThrow('PostPage: The stream ended');
  });

  test('does not fill the store with its past payloads', async () => {
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    async function* network() {
      for (let id = 0; id < 1000; id++) yield { data: { liked____id___v_id: { id, likes: 1 } } };
      finish();
    }
    const { environment, store } = setUp({ network });
    loadEntrypoint(environment, app.liked, { id: '1' });
    await finished;
    expect(Object.keys(store.Post).length).toBeLessThanOrEqual(100);
  });
});

describe('server rendering', () => {
  const stream = (element) =>
    new Promise((resolve, onError) => {
      const { pipe } = renderToPipeableStream(element, {
        onError,
        onAllReady: () => resolve(readAll(pipe(new PassThrough()))),
      });
    });

  test('fetches during render, and the browser hydrates with no request, whatever the text', async () => {
    const server = setUp();
    const title = '</script><!--<script>\u2028&';
    server.blog.posts[0].title = title;
    const html = await stream(server.wrap(page));
    expect(server.requests).toHaveLength(1);

    const host = document.createElement('div');
    host.innerHTML = `<main>${html}</main><script type="application/json">${serializeStore(server.store)}</script>`;
    const browser = setUp({ store: createIsographStore(host.querySelector('script').textContent) });
    const paragraph = host.querySelector('p');
    const onRecoverableError = vi.fn();
    let root;
    await settle(
      () => (root = hydrateRoot(host.firstChild, browser.wrap(page), { onRecoverableError })),
    );
    await settle(() =>
      runtime.writeData(
        browser.environment,
        app.postPage,
        { post____id___v_id: { id: '1', title, likes: 5 } },
        { id: '1' },
      ),
    );
    expect([host.querySelector('p'), paragraph.textContent]).toEqual([paragraph, `${title}:5`]);
    expect([browser.requests, onRecoverableError.mock.calls]).toEqual([[], []]);
    await settle(() => root.unmount());
  });

  test('can be synchronous once the data is loaded', async () => {
    const { environment, wrap, requests } = setUp();
    await loadEntrypoint(environment, app.postPage, { id: '1' })[0].networkRequest.promise;
    expect([renderToString(wrap(page)), requests.length]).toEqual([
      expect.stringContaining('Post 1'),
      1,
    ]);
  });

  test('shares nothing between two requests for the same page', async () => {
    const [ada, bo] = ['Ada', 'Bo'].map((name) => {
      const server = setUp({ hold: true });
      server.blog.posts[0].title = `For ${name}`;
      return { ...server, html: stream(server.wrap(page)) };
    });
    await settle();
    await bo.requests[0].answer();
    expect(await bo.html).toContain('For Bo');
    expect(serializeStore(ada.store)).toBe('{}');
    await ada.requests[0].answer();
    expect(await ada.html).toContain('For Ada');
  });

  test('waits for a request that takes longer than a render is retained', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const server = setUp({ hold: true });
    const html = stream(server.wrap(page));
    for (let second = 0; second < 12; second++) await settle(() => vi.advanceTimersByTime(1000));
    await server.requests[0].answer();
    expect(await html).toContain('Post 1');
  });

  test('gives a store that may also be assigned in a script', async () => {
    const { environment, store, blog } = setUp();
    blog.posts[0].title = '</script>\u2028';
    await loadEntrypoint(environment, app.postPage, { id: '1' })[0].networkRequest.promise;
    const text = serializeStore(store);
    expect(text).not.toMatch(/[<\u2028]/);
    expect(serializeStore(createIsographStore(runInNewContext(`(${text})`)))).toBe(text);
  });

  test('can start many stores from one object, which no request changes', () => {
    const saved = Object.freeze({ Post: Object.freeze({ 1: Object.freeze({ title: 'Old' }) }) });
    const [first, second] = [1, 2].map(() => setUp({ store: createIsographStore(saved) }));
    const post = { id: '1', title: 'New', likes: 0 };
    runtime.writeData(first.environment, app.postPage, { post____id___v_id: post }, { id: '1' });
    expect([first, second].map(({ store }) => store.Post[1].title)).toEqual(['New', 'Old']);
  });

  test('keeps __proto__ as an id', () => {
    const store = createIsographStore('{"Post":{"__proto__":{"title":"Odd"}}}');
    expect(serializeStore(store)).toBe('{"Post":{"__proto__":{"title":"Odd"}}}');
    expect(store.Post.constructor).toBeUndefined();
  });
});
