// Requests and records that pass through something which the app sets up elsewhere.
import { planMigration } from 'isograph-migrate/codemods';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

const HEAD = `import { createContext, useContext, useEffect, useState } from 'react';
  const get = (url) => fetch('/api' + url).then((response) => response.json());`;
const TITLES = '<ul>{data.map((each) => <li>{each.title} {each.like_count}</li>)}</ul>';

/** Each listed component, as `Page Post loads-own-data`, and all that the pages send. */
async function planOf(code) {
  const app = createProject({ 'src/Page.jsx': `${HEAD}\n${code}` });
  onTestFinished(app.remove);
  const { components, pages } = await planMigration({ config: app.path('isograph.config.json') });
  const sent = (key) => {
    const requests = pages.flatMap((page) => page[key]).flatMap((each) => each.requests);
    return [...new Set(requests.map(({ method, url }) => `${method} ${url}`))].sort();
  };
  return {
    listed: components.map(({ name, type, reason }) => `${name} ${type} ${reason?.code}`),
    reads: sent('sources'),
    writes: sent('writes'),
  };
}

const LOADS_POSTS = { listed: ['Page Post loads-own-data'], reads: ['GET /api/posts'], writes: [] };

describe("the app's default function for queries", () => {
  const CLIENT = `import { QueryClient, useQuery } from '@tanstack/react-query';
    export const client = new QueryClient({
      defaultOptions: { queries: { queryFn: ({ queryKey: [url] }) => get(url) } } });`;

  test.each([`['/posts']`, `{ queryKey: ['/posts'] }`, `['/posts'], { retry: false }`])(
    'loads for useQuery(%s)',
    async (args) => {
      const page = `export function Page() { const { data } = useQuery(${args}); return ${TITLES}; }`;
      expect(await planOf(CLIENT + page)).toEqual(LOADS_POSTS);
    },
  );

  test('loads for useQueries', async () => {
    const page = `import { useQueries } from '@tanstack/react-query';
      export function Page() { const [{ data }] = useQueries({ queries: [{ queryKey: ['/posts'] }] }); return ${TITLES}; }`;
    expect((await planOf(CLIENT + page)).listed).toEqual(LOADS_POSTS.listed);
  });

  test("gives way to a query's own", async () => {
    const page = `export function Page() {
      const { data } = useQuery({ queryKey: ['/other'], queryFn: () => get('/posts') }); return ${TITLES}; }`;
    expect(await planOf(CLIENT + page)).toEqual(LOADS_POSTS);
  });

  test("gives SWR's keys their whole URL, and is no write of the provider's", async () => {
    const plan = await planOf(`import useSWR, { SWRConfig } from 'swr';
      const send = (url, { json } = {}) =>
        fetch('/api' + url, { method: json ? 'POST' : 'GET' }).then((response) => response.json());
      function Page() { const { data } = useSWR('/posts'); return ${TITLES}; }
      export const App = () => <SWRConfig value={{ fetcher: send }}><Page /></SWRConfig>;`);
    expect(plan).toEqual(LOADS_POSTS);
  });
});

describe('a client that picks its method by the body', () => {
  const calling = (call) =>
    planOf(`const send = (url, { body } = {}) => fetch(url, { method: body ? 'POST' : 'GET' });
      const forward = (url, options) => send(url, options);
      const filling = (url, options) => { options.body = {}; return send(url, options); };
      export const Page = (props) => <button onClick={() => ${call}} />;`);

  test.each([`send('/posts')`, `send('/posts', { signal: 1 })`, `forward('/posts')`])(
    'does not write in %s',
    async (call) => expect((await calling(call)).writes).toEqual([]),
  );

  test.each([
    `send('/posts', { body: {} })`,
    `send('/posts', { body: props.draft })`,
    `send('/posts', { ...props.options })`,
    `send('/posts', props.options)`,
    `forward('/posts', { body: [] })`,
    `filling('/posts', {})`,
  ])('writes in %s', async (call) => expect((await calling(call)).writes).toEqual(['POST /posts']));

  test('writes where a library supplies the body', async () => {
    const { writes } = await planOf(`import useSWRMutation from 'swr/mutation';
      const send = (url, body) => fetch(url, { method: body ? 'POST' : 'GET' });
      export function Page() { const { trigger } = useSWRMutation('/posts', send); return <a onClick={() => trigger()} />; }`);
    expect(writes).toEqual(['POST /posts']);
  });
});

describe("a mutation's answer", () => {
  const HOOKS = `import { useMutation } from '@tanstack/react-query';
    import useSWRMutation from 'swr/mutation';
    const post = (url) => fetch(url, { method: 'POST' }).then((response) => response.json());`;

  test.each([
    `const { data, mutate: go } = useMutation({ mutationFn: () => post('/posts') });`,
    `const { data, mutate: go } = useMutation(() => post('/posts'));`,
    `const { data, trigger: go } = useSWRMutation('/posts', post);`,
    `const [data, set] = useState();
     const { mutate: go } = useMutation({ mutationFn: () => post('/posts'), onSuccess: set });`,
  ])('is listed where it is shown: %s', async (hook) => {
    const plan = await planOf(`${HOOKS} export function Page() { ${hook}
      return <button onClick={() => go()}>{data?.title} {data?.like_count}</button>; }`);
    expect(plan).toEqual({ ...LOADS_POSTS, reads: [], writes: ['POST /posts'] });
  });

  test('is not listed where only a handler reads it', async () => {
    const plan = await planOf(`${HOOKS} export function Page() {
      const { mutate } = useMutation({ mutationFn: () => post('/posts'), onSuccess: (post) => alert(post.title) });
      return <button onClick={() => mutate()} />; }`);
    expect(plan.listed).toEqual([]);
  });
});

test('a deferred value is listed where it is shown, and not at its <Await>', async () => {
  const plan = await planOf(`
    import { Await, createBrowserRouter, useAsyncValue, useLoaderData } from 'react-router-dom';
    function Titles() { const data = useAsyncValue(); return ${TITLES}; }
    const Page = () => <Await resolve={useLoaderData().posts}><div><Titles /></div></Await>;
    createBrowserRouter([{ path: '/', element: <Page />, loader: () => ({ posts: get('/posts') }) }]);`);
  expect(plan).toEqual({ ...LOADS_POSTS, listed: ['Titles Post indirect-data'] });
});

test.each([`['/users', '/posts'].map(get)`, `URLS.map((url) => get(url))`])(
  'each URL of %s has its own response',
  async (requests) => {
    const plan = await planOf(`const URLS = ['/users', '/posts'];
      export const other = () => get('/issues');
      export function Page() {
        const [data, set] = useState([]);
        useEffect(() => { Promise.all(${requests}).then(([, posts]) => set(posts)); }, []);
        return ${TITLES}; }`);
    expect(plan).toEqual({ ...LOADS_POSTS, reads: ['GET /api/posts', 'GET /api/users'] });
  },
);

test('a component that calls a client from a context loads its own data', async () => {
  const plan = await planOf(`const Api = createContext();
    export const App = () => <Api.Provider value={{ posts: () => get('/posts') }}><Page /></Api.Provider>;
    function Page() {
      const api = useContext(Api);
      const [data, set] = useState([]);
      useEffect(() => { api.posts().then(set); }, []);
      return ${TITLES}; }`);
  expect(plan).toEqual(LOADS_POSTS);
});

describe("a thunk's extra argument", () => {
  const PAGE = `import { useDispatch, useSelector } from 'react-redux';
    const reducer = (state = {}, action) => ({ rows: action.payload });
    export function Page() {
      const dispatch = useDispatch();
      useEffect(() => { dispatch(load()); }, []);
      const { rows } = useSelector((state) => state);
      return <ul>{rows.map((each) => <li>{each.title} {each.like_count}</li>)}</ul>; }`;

  test.each([
    [
      'Redux Thunk',
      `import { applyMiddleware, createStore } from 'redux';
       import thunk from 'redux-thunk';
       createStore(reducer, applyMiddleware(thunk.withExtraArgument({ fetchJson: get })));
       const load = () => async (dispatch, getState, { fetchJson }) =>
         dispatch({ type: 'loaded', payload: await fetchJson('/posts') });`,
    ],
    [
      'Redux Toolkit',
      `import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
       configureStore({ reducer, middleware: (all) => all({ thunk: { extraArgument: { fetchJson: get } } }) });
       const load = createAsyncThunk('load', (_, { extra }) => extra.fetchJson('/posts'));`,
    ],
  ])('is followed in %s', async (_, store) => {
    const { listed, reads, writes } = await planOf(PAGE + store);
    expect([listed.length, reads, writes]).toEqual([1, ['GET /api/posts'], []]);
    expect(listed[0]).toMatch(/^Page Post/);
  });
});

test('a reducer that picks its action by `? :` takes no payload of another', async () => {
  const { listed, reads } = await planOf(`import { combineReducers, createStore } from 'redux';
    import { useDispatch, useSelector } from 'react-redux';
    const table = (name) => (state = [], action) => (action.type === name ? action.rows : state);
    createStore(combineReducers({ a: table('/users'), b: table('/posts') }));
    const load = (url) => async (dispatch) => dispatch({ type: url, rows: await get(url) });
    export const loadUsers = (store = createStore()) => store.dispatch(load('/users'));
    export function Page() {
      const dispatch = useDispatch();
      useEffect(() => { dispatch(load('/posts')); }, []);
      return useSelector((state) => state.b).map((each) => <li>{each.title}</li>); }`);
  expect({ listed, reads }).toEqual({ listed: LOADS_POSTS.listed, reads: LOADS_POSTS.reads });
});
