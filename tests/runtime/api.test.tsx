import * as compat from 'isograph-migrate/compat';
import * as runtime from 'isograph-migrate/runtime';
import { Activity, Suspense, useEffect } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { Boundary, compileApp, settle, setUp } from './harness.js';

const source = `
  export const Title = iso(\`field Query.Title($id: ID!) { post(id: $id) { title } }\`)(({ data }) => data.post.title);
  export const title = iso(\`entrypoint Query.Title\`);
`;
const app = await compileApp(source);
const write = (environment, title, id = '1') =>
  runtime.writeData(environment, app.title, { post____id___v_id: { id, title } }, { id });

describe('the compat entry', () => {
  test('has every export of the runtime, and differs only in its network function', () => {
    const different = Object.keys(runtime).filter((name) => runtime[name] !== compat[name]);
    expect(different).toEqual(['createIsographEnvironment']);
  });

  test.each([
    [{}, { kind: 'Operation', text: expect.stringContaining('query Title') }],
    [
      { persisted_documents: {} },
      {
        kind: 'PersistedOperation',
        operationId: expect.stringMatching(/^\w{64}$/),
        extraInfo: null,
      },
    ],
    [
      { persisted_documents: { include_extra_info: true } },
      {
        kind: 'PersistedOperation',
        operationId: expect.any(String),
        extraInfo: {
          kind: 'PersistedOperationExtraInfo',
          operationName: 'Title',
          operationKind: 'Query',
        },
      },
    ],
  ])('describes the operation under the options %j', async (options, operation) => {
    const { title } = await compileApp(source, {}, options);
    const network = vi.fn(async () => ({ data: { post____id___v_id: null } }));
    const environment = compat.createIsographEnvironment(
      compat.createIsographStore(),
      network,
      null,
      null,
    );
    await compat.loadEntrypoint(environment, title, { id: '1', unused: 1 })[0].networkRequest
      .promise;
    expect(network.mock.calls).toEqual([[operation, { id: '1' }]]);
  });
});

describe('disposable state', () => {
  function createItems() {
    const live = new Set();
    const make = (name) => {
      live.add(name);
      return [name, () => expect(live.delete(name)).toBe(true)];
    };
    let made = 0;
    return {
      live: () => [...live],
      make,
      cache: new runtime.ParentCache(() => make(`cached ${++made}`)),
    };
  }

  test('disposes of superseded items after a commit, and of the rest on unmount', async () => {
    const { show, text } = setUp();
    const { live, make } = createItems();
    let set;
    function Owner() {
      const { state, setState } = runtime.useUpdatableDisposableState();
      set = setState;
      return state === runtime.UNASSIGNED_STATE ? 'none' : state;
    }
    await show(<Owner />);
    expect(text()).toBe('none');
    await settle(() => {
      for (const name of 'abc') set(make(name));
      expect(live()).toHaveLength(3);
    });
    expect([text(), live()]).toEqual(['c', ['c']]);
    await show(null);
    set(make('late'));
    expect(live()).toEqual([]);
  });

  test('lasts while its tree is hidden, and is disposed of if that unmounts', async () => {
    const { show, text, click } = setUp();
    const { live, make } = createItems();
    function Owner() {
      const { state, setState } = runtime.useUpdatableDisposableState();
      return <button onClick={() => setState(make('set'))}>{state ?? 'none'}</button>;
    }
    const showAs = (mode) =>
      show(
        <Activity mode={mode}>
          <Owner />
        </Activity>,
      );
    await showAs('visible');
    await click('none');
    await showAs('hidden');
    await showAs('visible');
    expect([text(), live()]).toEqual(['set', ['set']]);
    await showAs('hidden');
    await show(null);
    expect(live()).toEqual([]);
  });

  test("may be set from a child's first effect, but not before mount", async () => {
    const { show, text } = setUp();
    const Child = ({ set }) => void useEffect(() => set(['early', () => {}]), [set]);
    function Owner({ now }) {
      const { state, setState } = runtime.useUpdatableDisposableState();
      if (now) setState(['too early', () => {}]);
      return (
        <>
          {state}
          <Child set={setState} />
        </>
      );
    }
    await show(<Owner />);
    expect(text()).toBe('early');
    await show(
      <Boundary>
        <Owner now />
      </Boundary>,
    );
    expect(text()).toContain('before its component mounted');
  });

  test('from a cache is made once, shared, and disposed of with its last user', async () => {
    const { show, text } = setUp();
    const { live, cache } = createItems();
    const User = () => runtime.useLazyDisposableState(cache).state;
    await show([<User key={1} />, <User key={2} />]);
    await show([<User key={2} />]);
    expect([text(), live()]).toEqual(['cached 1', ['cached 1']]);
    await show(null);
    expect([live(), cache.isEmpty(), cache.getAndPermanentRetainIfPresent()]).toEqual([
      [],
      true,
      null,
    ]);
  });

  test('from a cache expires five seconds after a render that never commits', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { live, cache } = createItems();
    const never = new Promise(() => {});
    function Stuck() {
      runtime.useLazyDisposableState(cache);
      throw never;
    }
    await setUp().show(
      <Suspense>
        <Stuck />
      </Suspense>,
    );
    vi.advanceTimersByTime(4999);
    expect(live()).toEqual(['cached 1']);
    vi.advanceTimersByTime(1);
    expect(live()).toEqual([]);
  });

  test('from a cache gives way to what is set', async () => {
    const { show, text, click } = setUp();
    const { live, make, cache } = createItems();
    function Owner() {
      const { state, setState } = runtime.useDisposableState(cache);
      return <button onClick={() => setState(make('set'))}>{state}</button>;
    }
    await show(<Owner />);
    await click('cached 1');
    expect([text(), live()]).toEqual(['set', ['set']]);
  });

  test('is handed over once, on commit', async () => {
    const { show, text } = setUp();
    const { live, cache } = createItems();
    const onCommit = vi.fn();
    function Owner() {
      const early = runtime.useCachedResponsivePrecommitValue(cache, onCommit);
      const shown = `${early?.state}, ${runtime.useHasCommittedRef().current}`;
      return <runtime.RenderAfterCommit__DO_NOT_USE>{shown}</runtime.RenderAfterCommit__DO_NOT_USE>;
    }
    await show(<Owner />);
    expect(text()).toBe('cached 1, false');
    await show(<Owner />);
    expect([text(), onCommit.mock.calls.length, live()]).toEqual([
      'undefined, true',
      1,
      ['cached 1'],
    ]);
    onCommit.mock.calls[0][0][1]();
    expect(live()).toEqual([]);
  });

  test('in a cache item lasts until its last retain ends', () => {
    const { live, make } = createItems();
    const [item, endTemporary] = runtime.createTemporarilyRetainedCacheItem(() => make('a'));
    const [, release] = item.permanentRetainIfNotDisposed(endTemporary);
    const other = item.permanentRetain();
    release();
    release();
    expect(live()).toEqual(['a']);
    other();
    expect([live(), item.permanentRetainIfNotDisposed(endTemporary)]).toEqual([[], null]);
    expect(() => item.getValue()).toThrow('disposed');
  });
});

describe('below the hooks', () => {
  test('a wrapped promise suspends, then gives its value or its error', async () => {
    const [good, bad] = [Promise.resolve(1), Promise.reject(new Error('no'))].map(
      runtime.wrapPromise,
    );
    expect([good.result, runtime.getPromiseState(good).kind]).toEqual([runtime.NOT_SET, 'Pending']);
    expect(() => runtime.readPromise(good)).toThrow(Promise);
    await settle();
    expect([runtime.readPromise(good), runtime.getPromiseState(bad).kind]).toEqual([1, 'Err']);
    expect(() => runtime.readPromise(bad)).toThrow('no');
  });

  test('the store can be checked, written, fetched into and followed without React', async () => {
    const { environment, store } = setUp();
    const root = { __link: '1', __typename: 'Post' };
    const check = () => runtime.check(environment, ['title'], {}, root).kind;
    const [reference] = runtime.loadEntrypoint(
      environment,
      app.title,
      { id: '1' },
      { shouldFetch: 'No' },
    );
    const titles = [];
    const stop = runtime.subscribe(environment, reference, ({ item }) =>
      titles.push(item.post.title),
    );
    expect(check()).toBe('MissingData');
    await runtime.makeNetworkRequest(environment, app.title, { id: '1' })[0].promise;
    expect(check()).toBe('EnoughData');
    runtime.normalizeData(environment, ['title'], { title: 'Normalized' }, {}, root);
    runtime.normalizeData(environment, ['likes'], { likes: 2 }, {}, root);
    store.Post[1].title = 'By hand';
    runtime.callSubscriptions(environment);
    stop();
    write(environment, 'Unheard');
    expect(titles).toEqual(['Post 1', 'Normalized', 'By hand']);
    expect(runtime.stableIdForFragmentReference(reference)).toBe('Title{"id":"1"}/Query:__ROOT');
    expect(() => runtime.assertIsEntrypoint({})).toThrow('entrypoint');
  });

  test('data can be followed without its resolver', async () => {
    const { environment, show, text } = setUp();
    const references = ['1', '2'].map((id) => write(environment, `T${id}`, id)[0]);
    const onChange = vi.fn();
    function Titles() {
      runtime.useRerenderOnChange(environment, references[1], onChange);
      const all = [
        runtime.useReadAndSubscribe(references[0]),
        ...runtime.useSubscribeToMultiple([...references]),
      ];
      return all.map(({ post }) => post.title).join();
    }
    await show(<Titles />);
    await settle(() => write(environment, 'New', '2'));
    expect([text(), onChange.mock.calls]).toEqual([
      'T1,T1,New',
      [[{ item: { post: { title: 'New' } } }]],
    ]);
  });
});
