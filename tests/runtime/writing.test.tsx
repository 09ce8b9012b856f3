import * as runtime from 'isograph-migrate/runtime';
import { Suspense } from 'react';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compileApp, Page, settle, setUp } from './harness.js';

const { garbageCollectEnvironment, loadEntrypoint, serializeStore, writeData } = runtime;

const app = await compileApp(`
  export const Editor = iso(\`field Query.Editor {
    post(id: 1) { id, title @updatable, likes @updatable, pinned, author @updatable { name }, rename, __refetch }
    user(id: 2) { name, __link }
    posts(limit: 2) @updatable { title, link }
  }\`)((param) => param);
  export const editor = iso(\`entrypoint Query.Editor\`);
  export const Like = iso(\`field Mutation.Like($id: ID!) { like(id: $id) { post { likes } } }\`)(({ data }) => data.like?.post.likes);
  export const like = iso(\`entrypoint Mutation.Like\`);
  export const Rename = iso(\`field Mutation.Rename($input: RenameInput!) { rename(input: $input) { post { title } } }\`)(({ data }) => data);
  export const rename = iso(\`entrypoint Mutation.Rename\`);
  export const Title = iso(\`field Query.Title($id: ID!) { post(id: $id) { title } }\`)(({ data }) => data.post.title);
  export const title = iso(\`entrypoint Query.Title\`);
`);

async function openEditor() {
  const context = setUp();
  let latest;
  const view = (param) => `${(latest = param).data.post.title}/${param.data.post.likes}`;
  await context.show(<Page entrypoint={app.editor} children={view} />);
  context.blog.hold = true;
  const start = async (entrypoint, variables, options) => {
    let pair;
    await settle(
      () => (pair = loadEntrypoint(context.environment, entrypoint, variables, options)),
    );
    return { ...context.requests.at(-1), dispose: pair[1] };
  };
  return {
    ...context,
    start,
    data: () => latest.data,
    update: (updater) => settle(() => latest.startUpdate(updater)),
    startUpdate: (updater) => latest.startUpdate(updater),
    like: (likes) =>
      start(
        app.like,
        { id: '1' },
        { optimisticNetworkResponse: { like____id___v_id: { post: { id: '1', likes } } } },
      ),
    rename: (title) =>
      start(
        app.rename,
        { input: { id: '1', title: `${title}!` } },
        { optimisticNetworkResponse: { rename____input___v_input: { post: { id: '1', title } } } },
      ),
  };
}

const writeTitle = (environment, id) =>
  writeData(
    environment,
    app.title,
    { post____id___v_id: { id: `${id}`, title: 'Filler' } },
    { id },
  );

describe('a mutation', () => {
  test('is always sent, and its value goes to onComplete and to the hook', async () => {
    const { show, text, click, requests } = setUp();
    const onComplete = vi.fn();
    function Button() {
      const { fragmentReference, loadFragmentReference } = runtime.useImperativeReference(app.like);
      return (
        <>
          <button onClick={() => loadFragmentReference({ id: '1' }, { onComplete })}>Like</button>
          <Suspense>
            {fragmentReference && (
              <runtime.FragmentReader {...{ fragmentReference }} children={String} />
            )}
          </Suspense>
        </>
      );
    }
    await show(<Button />);
    expect([text(), requests.length]).toEqual(['Like', 0]);
    await click('Like');
    await click('Like');
    expect([text(), onComplete.mock.calls]).toEqual(['Like2', [[1], [2]]]);
  });

  test("is not sent by writeData, nor under shouldFetch 'No'", async () => {
    const { text, environment, requests } = await openEditor();
    await settle(() => {
      writeData(
        environment,
        app.like,
        { like____id___v_id: { post: { id: '1', likes: 9 } } },
        { id: '1' },
      );
      loadEntrypoint(environment, app.like, { id: '2' }, { shouldFetch: 'No' });
    });
    expect([text(), requests.length]).toEqual(['Post 1/9', 1]);
  });

  test('carries on after disposal, and its optimistic response shows until the real one comes', async () => {
    const { text, like } = await openEditor();
    const request = await like(50);
    await settle(request.dispose);
    expect([text(), request.signal.aborted]).toEqual(['Post 1/50', false]);
    await settle(request.answer);
    expect(text()).toBe('Post 1/1');
  });

  test('exposed on a record takes its id, and refetches all that the page needs of it', async () => {
    const { text, data, blog, requests } = await openEditor();
    Object.assign(blog, { hold: false }).posts[0].likes = 7;
    await settle(() => data().post.rename({ input: { title: 'Renamed' } })[1]());
    expect([text(), requests[1].kind]).toEqual(['Renamed/7', 'Mutation']);
    blog.posts[0].likes = 8;
    await settle(() => data().post.__refetch()[1]());
    expect([text(), requests[2].kind]).toEqual(['Renamed/8', 'Query']);
  });

  test('exposed through its hook answers to both names', async () => {
    const { show, data, store, blog } = await openEditor();
    const field = data().post.rename;
    let hook;
    const Renamer = () => void (hook = runtime.useImperativeExposedMutationField(field));
    blog.hold = false;
    await show(<Renamer />);
    await settle(() => hook.loadField({ input: { title: 'Hooked' } }));
    expect([store.Post[1].title, hook.loadFragmentReference]).toEqual(['Hooked', hook.loadField]);
  });
});

describe('optimistic responses', () => {
  test('are replaced by the real one', async () => {
    const { text, like } = await openEditor();
    const request = await like(50);
    expect(text()).toBe('Post 1/50');
    await settle(request.answer);
    expect(text()).toBe('Post 1/1');
  });

  test('undo only the first when it fails', async () => {
    const { text, like, rename } = await openEditor();
    const [first, second] = [await like(50), await rename('Soon')];
    expect(text()).toBe('Soon/50');
    await settle(() => first.fail(new Error('no')));
    expect(text()).toBe('Soon/0');
    await settle(second.answer);
    expect(text()).toBe('Soon!/0');
  });

  test('keep their order on one field, whichever answers first', async () => {
    const { text, rename } = await openEditor();
    const [first, second] = [await rename('A'), await rename('B')];
    await settle(second.answer);
    expect(text()).toBe('B!/0');
    await settle(first.answer);
    expect(text()).toBe('B!/0');
  });

  test('stay above a query that answers meanwhile, whose data outlasts them', async () => {
    const { text, like, start, blog } = await openEditor();
    const mutation = await like(50);
    Object.assign(blog.posts[0], { title: 'Fresh', likes: 3 });
    await settle((await start(app.editor, {}, { shouldFetch: 'Yes' })).answer);
    expect(text()).toBe('Fresh/50');
    await settle(() => mutation.fail(new Error('no')));
    expect(text()).toBe('Fresh/3');
  });

  test('have later startUpdate callbacks run again', async () => {
    const { text, like, update } = await openEditor();
    const request = await like(50);
    await update(({ updatableData }) => (updatableData.post.likes += 100));
    expect(text()).toBe('Post 1/150');
    await settle(request.answer);
    expect(text()).toBe('Post 1/101');
  });

  test('leave no trace after a bad response', async () => {
    const { store, like } = await openEditor();
    const before = serializeStore(store);
    const request = await like(50);
    await settle(() => request.answer({ data: { like____id___v_id: { post: 4 } } }));
    expect(serializeStore(store)).toBe(before);
  });
});

describe('startUpdate', () => {
  test('writes scalars and links, in either spelling, and leaves other fields alone', async () => {
    const { text, update, data } = await openEditor();
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await update(({ updatableData }) => {
      updatableData.post.title = 'Local';
      updatableData.post.pinned = true;
      updatableData.post.author = updatableData.user;
      updatableData.posts = [...updatableData.posts].reverse();
    });
    expect(data()).toMatchObject({
      post: { pinned: false, author: { name: 'Bo' } },
      posts: [{ title: 'Post 2' }, { title: 'Local' }],
    });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/Post\.pinned.*@updatable/)]]);
    await update((updatable) => Object.assign(updatable.post, { likes: 4, author: null }));
    expect([text(), data().post.author]).toEqual(['Local/4', null]);
    await update((updatable) => (updatable.post.author = { __link: data().user.__link }));
    expect(data().post.author).toEqual({ name: 'Bo' });
    expect(data().user.__link).toEqual({ __link: '2', __typename: 'User' });
  });

  test('changes nothing if its callback throws, and refuses late writes and bad links', async () => {
    const { store, startUpdate } = await openEditor();
    const before = serializeStore(store);
    let kept;
    expect(() =>
      startUpdate(({ updatableData }) => {
        (kept = updatableData.post).title = 'Half';
        kept.author = { name: 'Nobody' };
      }),
    ).toThrow('holds __link');
    expect(() => (kept.title = 'Late')).toThrow('asynchronous');
    expect(serializeStore(store)).toBe(before);
  });
});

describe('refetchQueries', () => {
  test('sends each retained query once, and nothing else, while the page stays', async () => {
    const { text, environment, requests, blog, start } = await openEditor();
    await settle((await start(app.like, { id: '2' })).answer);
    await start(app.editor, {});
    writeTitle(environment, 'local');
    blog.posts[0].title = 'Written by REST';
    const done = runtime.refetchQueries(environment);
    await settle();
    expect([text(), requests.slice(2).map(({ name }) => name)]).toEqual(['Post 1/0', ['Editor']]);
    await settle(() => Promise.all([requests[2].answer(), done]));
    expect(text()).toBe('Written by REST/0');
  });

  test('leaves nothing out of date for a later page to be served from', async () => {
    const { environment, blog, store } = setUp();
    const [editor, leave] = loadEntrypoint(environment, app.editor, {});
    await editor.networkRequest.promise;
    loadEntrypoint(environment, app.title, { id: '1' });
    leave();
    Object.assign(blog.posts[0], { title: 'New', likes: 5 });
    await runtime.refetchQueries(environment);
    expect(store.Post).toEqual({ 1: { id: '1', title: 'New' } });
  });

  test('rejects when a query fails, and the page keeps its data', async () => {
    const { text, environment, requests } = await openEditor();
    const failure = runtime.refetchQueries(environment).catch(({ message }) => message);
    await settle(() => requests[1].fail(new Error('down')));
    expect([await failure, text()]).toEqual(['down', 'Post 1/0']);
  });
});

describe('garbage collection', () => {
  test('keeps the last ten released queries, and the store stays flat', () => {
    const { environment, store } = setUp();
    writeTitle(environment, 'kept');
    for (let id = 0; id < 200; id++) writeTitle(environment, id)[1]();
    expect(Object.keys(store.Post)).toEqual([
      ...Array.from({ length: 10 }, (_, i) => `${190 + i}`),
      'kept',
    ]);
    expect(Object.keys(store.Query.__ROOT)).toHaveLength(11);
  });

  test('loses nothing in use during a mutation, and catches up after it', async () => {
    const { text, like, environment, store } = await openEditor();
    const request = await like(50);
    await settle(() => {
      for (let id = 100; id < 120; id++) writeTitle(environment, id)[1]();
      garbageCollectEnvironment(environment);
    });
    expect([text(), 100 in store.Post]).toEqual(['Post 1/50', true]);
    await settle(request.answer);
    expect([text(), 100 in store.Post]).toEqual(['Post 1/1', false]);
  });

  test('follows retainQuery and unretainQuery', () => {
    const { environment, store } = setUp({
      store: { Post: { 1: { title: 'A' }, 2: { title: 'B' } } },
    });
    const query = (id) => ({
      normalizationAst: runtime.wrapResolvedValue(['title']),
      variables: {},
      root: { __link: id, __typename: 'Post' },
    });
    const queries = ['1', ...Array(10).fill('3')].map(query);
    queries.forEach((retained) => runtime.retainQuery(environment, retained));
    garbageCollectEnvironment(environment);
    expect(Object.keys(store.Post)).toEqual(['1']);
    expect(queries.map((retained) => runtime.unretainQuery(environment, retained))).toEqual([
      ...Array(10).fill(false),
      true,
    ]);
    garbageCollectEnvironment(environment);
    expect(store.Post ?? {}).toEqual({});
  });

  test('aborts a request on unmount, and drops its response', async () => {
    const { show, requests, store } = setUp({ hold: true });
    await show(<Page entrypoint={app.title} variables={{ id: '1' }} children={String} />);
    await show(null);
    expect(requests[0].signal.aborted).toBe(true);
    await settle(requests[0].answer);
    expect(store.Post).toBeUndefined();
  });
});

describe('a render that has not committed', () => {
  function Inside() {
    return runtime.useResult(runtime.useLazyReference(app.title, { id: '1' }).fragmentReference);
  }
  async function suspendInside() {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const context = setUp({ hold: true });
    await context.show(
      <Suspense fallback="Loading">
        <Inside />
      </Suspense>,
    );
    return context;
  }
  async function wait(seconds) {
    while (seconds--) await settle(() => vi.advanceTimersByTime(1000));
  }

  test('keeps its request for as long as it waits', async () => {
    const { requests, text } = await suspendInside();
    await wait(20);
    await settle(requests[0].answer);
    expect([text(), requests.length]).toEqual(['Post 1', 1]);
  });

  test('has its request aborted once it is dropped', async () => {
    const { requests, show } = await suspendInside();
    await show(null);
    await wait(5);
    expect(requests[0].signal.aborted).toBe(true);
  });

  test('has its data released', async () => {
    const { requests, show, environment, store } = await suspendInside();
    await show(null);
    await settle(requests[0].answer);
    const navigate = () =>
      Array.from({ length: 11 }, (_, i) => writeTitle(environment, `x${i}`)[1]());
    navigate();
    expect(1 in store.Post).toBe(true);
    await wait(5);
    navigate();
    expect(1 in store.Post).toBe(false);
  });
});

test('a logger hears of requests until it is removed, and cannot break one', async () => {
  const { environment, log } = setUp();
  const logger = vi.fn(() => {
    throw new Error('broken logger');
  });
  const remove = runtime.registerLogger(environment, logger);
  const load = (id) => loadEntrypoint(environment, app.title, { id })[0].networkRequest.promise;
  await load('1');
  remove();
  await load('2');
  expect(logger.mock.calls.map(([{ kind }]) => kind)).toEqual([
    'MakeNetworkRequest',
    'ReceivedNetworkResponse',
  ]);
  expect(log.map(({ kind }) => kind)).toHaveLength(5);
});
