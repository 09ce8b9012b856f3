// Where server data enters, and which components the plan lists for it.
import { applyMigration, planMigration, type Plan } from 'isograph-migrate/codemods';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

async function planOf(files: Record<string, string>, settings = {}): Promise<Plan> {
  const sources = Object.entries(files).map(([file, text]) => [`src/${file}`, text]);
  const app = createProject({
    ...Object.fromEntries(sources),
    'isograph.migration.json': JSON.stringify(settings),
  });
  onTestFinished(app.remove);
  return planMigration({ config: app.path('isograph.config.json') });
}

/** By component: `post: Post`, and its blocker or status. */
function listed({ components }: Plan): Record<string, string> {
  return Object.fromEntries(
    components.map(({ name, records, reason, status }) => {
      const shown = records.map(({ prop, type, list }) => `${prop}: ${list ? `[${type}]` : type}`);
      return [name, `${shown.join(', ')} (${reason?.code ?? status})`];
    }),
  );
}

const API = `import axios from 'axios';
  const client = axios.create();
  const get = (url) => client.get(url).then((response) => response.data);
  export const getPost = (id) => get(\`/posts/\${id}\`);
  export const getPosts = () => get('/posts');
  export const getWeather = () => get('/weather');`;
const IMPORTS = `import { Component, createContext, useContext, useEffect, useReducer, useState } from 'react';
  import { getPost, getPosts, getWeather } from './api';`;
const planPage = (code: string, settings = {}): Promise<Plan> =>
  planOf({ 'api.js': API, 'Page.jsx': `${IMPORTS}\n${code}` }, settings);

const ONE = ['post: Post', '/posts/:id'] as const;
const MANY = ['posts: [Post]', '/posts'] as const;
const TITLE = 'return <h1>{post?.title}</h1>;';
const TITLES = 'return <ul>{posts.map((each) => <li key={each.id}>{each.title}</li>)}</ul>;';

test.each([
  [
    'TanStack Query',
    'a hook of its own, under another name',
    ...ONE,
    `import { useQuery as useCached } from '@tanstack/react-query';
    const usePost = (id) => useCached({ queryKey: ['post', id], queryFn: () => getPost(id) });
    export function Page({ id }) { const { data: post } = usePost(id); ${TITLE} }`,
  ],
  [
    'TanStack Query',
    'positional arguments',
    ...ONE,
    `import { useQuery } from '@tanstack/react-query';
    export function Page({ id }) { const post = useQuery(['post', id], () => getPost(id)).data; ${TITLE} }`,
  ],
  [
    'TanStack Query',
    'queryOptions, suspense and select',
    ...MANY,
    `import { queryOptions, useSuspenseQuery } from '@tanstack/react-query';
    const all = () => queryOptions({ queryKey: ['all'], queryFn: getPosts });
    export function Page() { const { data: posts } = useSuspenseQuery({ ...all(), select: (body) => body.results }); ${TITLES} }`,
  ],
  [
    'TanStack Query',
    'an infinite query',
    ...MANY,
    `import { useInfiniteQuery } from '@tanstack/react-query';
    export function Page() {
      const { data } = useInfiniteQuery({ queryKey: ['all'], queryFn: getPosts });
      const posts = data.pages.flatMap((page) => page.items); ${TITLES} }`,
  ],
  [
    'SWR',
    'a fetcher, and an envelope',
    'data.posts: [Post]',
    '/posts',
    `import useSWR from 'swr';
    export function Page() {
      const { data } = useSWR('/posts', (url) => fetch(url).then((response) => response.json()));
      return data.posts.map((each) => <p>{each.title}</p>); }`,
  ],
  [
    'Redux Toolkit',
    'an endpoint',
    ...ONE,
    `import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
    const { useOneQuery } = createApi({ baseQuery: fetchBaseQuery(), endpoints: (build) => ({ one: build.query({ query: (id) => \`/posts/\${id}\` }) }) });
    export function Page({ id }) { const { data: post } = useOneQuery(id); ${TITLE} }`,
  ],
  [
    'axios',
    'an effect',
    ...ONE,
    `export function Page({ id }) {
      const [post, set] = useState(null);
      useEffect(() => { getPost(id).then(set); }, [id]); ${TITLE} }`,
  ],
  [
    'axios',
    "the app's generic hook, over a reducer",
    ...ONE,
    `const next = (state, action) => (action.type === 'done' ? { ...state, value: action.value } : state);
    function useAsync(load) {
      const [state, send] = useReducer(next, {});
      useEffect(() => { load().then((value) => send({ type: 'done', value })); }, []);
      return state;
    }
    export function Page({ id }) { const { value: post } = useAsync(() => getPost(id)); ${TITLE} }
    export function Forecast() { return <p>{useAsync(getWeather).value.title}</p>; }`,
  ],
  [
    'fetch',
    "a class's lifecycle",
    ...MANY,
    `export class Page extends Component {
      async componentDidMount() { const response = await fetch('/posts'); this.setState({ posts: await response.json() }); }
      render() { return this.state.posts.map((each) => <p>{each.title}</p>); } }`,
  ],
  [
    'fetch',
    'an XMLHttpRequest',
    ...ONE,
    `const load = (url) => new Promise((resolve) => {
      const request = new XMLHttpRequest();
      request.open('GET', url);
      request.onload = () => resolve(JSON.parse(request.responseText));
      request.send();
    });
    export function Page({ id }) {
      const [post, set] = useState(null);
      useEffect(() => { load(\`/posts/\${id}\`).then(set); }, [id]); ${TITLE} }`,
  ],
  ...[
    ['axios', `import http from 'axios';`, `http.get('/posts').then(({ data }) => data)`],
    ['ky', `import http from 'ky';`, `http.get('/posts').json()`],
    ['ofetch', `import { ofetch } from 'ofetch';`, `ofetch('/posts')`],
    ['superagent', `import http from 'superagent';`, `http.get('/posts').then(({ body }) => body)`],
    ['wretch', `import http from 'wretch';`, `http('/posts').get().json()`],
  ].map(
    ([library, head, request]) =>
      [
        library!,
        "a request in the component's own effect",
        ...MANY,
        `${head} export function Page() { const [posts, set] = useState([]); useEffect(() => { ${request}.then(set); }, []); ${TITLES} }`,
      ] as const,
  ),
  [
    'TanStack Query',
    'its older name',
    ...MANY,
    `import { useQuery } from 'react-query';
    export function Page() { const { data: posts } = useQuery('all', getPosts); ${TITLES} }`,
  ],
  [
    'React Async',
    'a promise function',
    ...MANY,
    `import { useAsync } from 'react-async';
    export function Page() { const { data: posts } = useAsync({ promiseFn: getPosts }); ${TITLES} }`,
  ],
  [
    'react-query-auth',
    'its user',
    'user: User',
    '/me',
    `import { configureAuth } from 'react-query-auth';
    const { useUser } = configureAuth({ userFn: () => fetch('/me').then((response) => response.json()) });
    export function Page() { const { data: user } = useUser(); return <p>{user.login}</p>; }`,
  ],
  [
    'React Router',
    "a route's file",
    ...MANY,
    `import { useLoaderData } from 'react-router';
    export const loader = () => getPosts();
    export default function Page() { const posts = useLoaderData(); ${TITLES} }`,
  ],
  [
    'axios',
    'a client that branches on the method',
    ...ONE,
    `import axios from 'axios';
    function send(method, url) { switch (method) { case 'put': return axios.put(url); case 'get': return axios.get(url); } }
    export function Page({ id }) {
      const [post, set] = useState(null);
      useEffect(() => { send('get', \`/posts/\${id}\`).then(({ data }) => set(data)); }, [id]); ${TITLE} }`,
  ],
  [
    'Redux',
    'a thunk, a reducer and connect',
    'view.entries: [Post]',
    '/posts',
    `import { combineReducers, createStore } from 'redux';
    import { connect } from 'react-redux';
    const feed = (state = {}, action) => { switch (action.type) { case 'got': return { ...state, entries: action.all }; default: return state; } };
    export const store = createStore(combineReducers({ feed }));
    const load = () => async (dispatch) => dispatch({ type: 'got', all: await getPosts() });
    function Page({ view, load }) { useEffect(() => { load(); }, []); return view.entries.map((each) => <p>{each.title}</p>); }
    export default connect((state) => ({ view: state.feed }), { load })(Page);`,
  ],
  [
    'Redux Toolkit',
    'an async thunk and a slice',
    'view.current: Post',
    '/posts/:id',
    `import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit';
    import { useDispatch, useSelector } from 'react-redux';
    const load = createAsyncThunk('load', (id) => getPost(id));
    const slice = createSlice({ name: 'a', initialState: {}, reducers: {}, extraReducers: (cases) => cases.addCase(load.fulfilled, (state, { payload }) => { state.current = payload; }) });
    export const store = configureStore({ reducer: { reading: slice.reducer } });
    export function Page({ id }) {
      const dispatch = useDispatch();
      const view = useSelector((state) => state.reading);
      useEffect(() => { dispatch(load(id)); }, [id]);
      return <h1>{view.current.title}</h1>; }`,
  ],
  [
    'Zustand',
    "a store's action",
    ...MANY,
    `import { create } from 'zustand';
    const useFeed = create((set) => ({ posts: [], load: async () => set({ posts: await getPosts() }) }));
    export function Page() { const { posts, load } = useFeed(); useEffect(() => { load(); }, []); ${TITLES} }`,
  ],
  [
    'React Router',
    'a loader',
    ...ONE,
    `import { createBrowserRouter, useLoaderData } from 'react-router';
    function Page() { const post = useLoaderData(); ${TITLE} }
    export const router = createBrowserRouter([{ path: '/:id', element: <Page />, loader: ({ params }) => getPost(params.id) }]);`,
  ],
  [
    'TanStack Router',
    'a loader',
    ...MANY,
    `import { createFileRoute } from '@tanstack/react-router';
    export const Route = createFileRoute('/')({ loader: () => getPosts(), component: Page });
    function Page() { const posts = Route.useLoaderData(); ${TITLES} }`,
  ],
  ...['getServerSideProps', 'getStaticProps'].map(
    (name) =>
      [
        'Next.js',
        name,
        'body.post: Post',
        '/posts/:id',
        `export const ${name} = async ({ params }) => ({ props: { body: await getPost(params.id) } });
    export default function Page({ body }) { return <h1>{body.post.title}</h1>; }`,
      ] as const,
  ),
  [
    'Next.js',
    'getInitialProps',
    'body.post: Post',
    '/posts/:id',
    `export default function Page({ body }) { return <h1>{body.post.title}</h1>; }
    Page.getInitialProps = async ({ query }) => ({ body: await getPost(query.id) });`,
  ],
])('%s, with %s: the page is listed, and is a root', async (library, _how, record, url, code) => {
  const plan = await planPage(code);
  expect(listed(plan)).toEqual({ Page: `${record} (loads-own-data)` });
  expect(plan.roots).toMatchObject([{ name: 'Page', status: 'blocked' }]);
  expect(plan.sources).toMatchObject([
    { library, requests: [{ method: 'GET', url }], loaders: ['src/Page.jsx#Page'] },
  ]);
});

test('a source tells its place, its request and the names that its reader binds', async () => {
  const plan = await planPage(`import useSWR from 'swr';
    const usePost = (id) => useSWR(id, () => getPost(id));
    export function Page({ id }) { const { data: post, isLoading: busy, error } = usePost(id); ${TITLE} }
    export const Likes = ({ post }) => <b>{post.like_count}</b>;`);
  expect(plan.components.map(({ prop, status }) => [prop, status])).toEqual([
    ['post', 'blocked'],
    ['post', 'ready'],
  ]);
  expect(plan.components[0]!.reason!.message).toContain('`usePost` (SWR, GET /posts/:id)');
  expect(plan.sources).toMatchObject([
    {
      id: 'src/Page.jsx#usePost',
      location: { line: 4 },
      readers: [
        {
          channel: null,
          location: { line: 5 },
          records: ['post'],
          binds: { data: 'post', isLoading: 'busy', error: 'error' },
        },
      ],
    },
  ]);
});

test.each([
  [
    'a context',
    'context',
    `const Current = createContext(null);
    export function Provider({ id, children }) {
      const [post, set] = useState(null);
      useEffect(() => { getPost(id).then(set); }, [id]);
      return <Current.Provider value={{ post }}>{children}</Current.Provider>; }
    export function Reader() { const { post } = useContext(Current); ${TITLE} }`,
  ],
  [
    'an atom',
    'store',
    `import { atom, useAtomValue, useSetAtom } from 'jotai';
    const current = atom(null);
    export function Loader({ id }) { const set = useSetAtom(current); useEffect(() => { getPost(id).then(set); }); return <hr />; }
    export function Reader() { const post = useAtomValue(current); ${TITLE} }`,
  ],
  [
    "Recoil's atom",
    'store',
    `import { atom, useRecoilValue, useSetRecoilState } from 'recoil';
    const current = atom({ key: 'current', default: null });
    export function Loader({ id }) { const set = useSetRecoilState(current); useEffect(() => { getPost(id).then(set); }); return <hr />; }
    export function Reader() { const post = useRecoilValue(current); ${TITLE} }`,
  ],
  [
    'an object that modules share',
    'store',
    `class Store { async load(id) { this.post = await getPost(id); } }
    const store = new Store();
    export function Loader({ id }) { useEffect(() => { store.load(id); }); return <hr />; }
    export function Reader() { const { post } = store; ${TITLE} }`,
  ],
  [
    "the router's state",
    'router',
    `import { Route, useLocation, useNavigate } from 'react-router';
    function Opener({ id }) { const go = useNavigate(); return <a onClick={async () => go('/read', { state: await getPost(id) })} />; }
    function Reader() { const post = useLocation().state; ${TITLE} }
    function Notice() { return <p>{useLocation().state.title}</p>; }
    export const routes = [<Route path="read" element={<Reader />} />, <Route path="notice" element={<Notice />} />];`,
  ],
])(
  'a record that comes through %s lists its reader, which is no root',
  async (_, channel, code) => {
    const plan = await planPage(code);
    expect(listed(plan)).toEqual({ Reader: 'post: Post (indirect-data)' });
    expect(plan.roots).toEqual([]);
    expect(plan.sources).toMatchObject([
      { requests: [{ url: '/posts/:id' }], readers: [{ channel }] },
    ]);
  },
);

test('records inside a slice of state are found, though nothing shows what fills the store', async () => {
  const plan = await planOf({
    'Thread.jsx': `import { useSelector } from 'react-redux';
      const Reply = ({ comment }) => <q>{comment.text}</q>;
      const Replies = ({ box }) => <p>{box.draft}{box.comments.map((each) => <Reply comment={each} />)}</p>;
      export function Thread() { const box = useSelector((state) => state.box); return <Replies box={box} />; }`,
  });
  expect(listed(plan)).toEqual({
    Reply: 'comment: Comment (ready)',
    Replies: 'box.comments: [Comment] (no-record-prop)',
  });
});

test.each([
  ['its own name', `import { useSelector as pick } from 'react-redux';`],
  ['a constant', `import { useSelector } from 'react-redux'; const pick = useSelector;`],
  ['withTypes', `import { useSelector } from 'react-redux'; const pick = useSelector.withTypes();`],
  [
    'a hook',
    `import { useSelector } from 'react-redux'; const pick = (from) => useSelector(from);`,
  ],
])('a selector hook is known behind %s, whatever the app calls it', async (_, head) => {
  const code = `${head} export function Page() { const post = pick((state) => state.post); ${TITLE} }`;
  for (const name of ['useAppSelector', 'useStore']) {
    const plan = await planOf({ 'Page.jsx': code.replaceAll('pick', name) });
    expect(listed(plan)).toEqual({ Page: 'post: Post (ready)' });
  }
});

test('a function that is only called a selector hook is none', async () => {
  const plan = await planOf({
    'Page.jsx': `const useSelector = () => ({ title: 'Welcome' });
      export function Page() { const post = useSelector(); ${TITLE} }`,
  });
  expect(listed(plan)).toEqual({});
});

describe('the object in which a reducer keeps records is no record', () => {
  test('though it has the name of one', async () => {
    const plan = await planPage(`import { combineReducers, createStore } from 'redux';
      import { connect } from 'react-redux';
      const post = (state = { post: null, busy: true }, action) => (action.type === 'got' ? { ...state, post: action.one, busy: false } : state);
      export const store = createStore(combineReducers({ post }));
      const load = (id) => async (dispatch) => dispatch({ type: 'got', one: await getPost(id) });
      function Page({ id, post: { post, busy }, load }) { useEffect(() => { load(id); }, [id]); if (busy) return null; ${TITLE} }
      export default connect((state) => ({ post: state.post }), { load })(Page);`);
    expect(listed(plan)).toEqual({ Page: 'post: Post (loads-own-data)' });
    expect(plan.missingFields).toBe('');
  });

  test('though its other keys are the fields of one', async () => {
    const plan = await planPage(`import { configureStore, createSlice } from '@reduxjs/toolkit';
      import { useDispatch, useSelector } from 'react-redux';
      const { reducer, actions } = createSlice({
        name: 'draft',
        initialState: { title: '', is_pinned: false, like_count: 0, author: { login: '' }, quoted: [] },
        reducers: { quote(state, { payload }) { state.quoted.push(payload); } },
      });
      export const store = configureStore({ reducer: { draft: reducer } });
      export function Quote({ id }) { const dispatch = useDispatch(); return <a onClick={async () => dispatch(actions.quote(await getPost(id)))} />; }
      export function Quoted() { const draft = useSelector((state) => state.draft); return draft.quoted.map((post) => <q>{post.title}</q>); }
      export function Editor() { const draft = useSelector((state) => state.draft); return <p>{draft.title}{draft.is_pinned}{draft.like_count}{draft.author.login}</p>; }`);
    expect(listed(plan)).toEqual({ Quoted: 'post: Post (indirect-data)' });
  });

  test('unless it is a copy of the response', async () => {
    const plan = await planPage(`import { combineReducers, createStore } from 'redux';
      import { useSelector } from 'react-redux';
      const post = (state = {}, action) => (action.type === 'got' ? { ...state, ...action.one } : state);
      export const store = createStore(combineReducers({ post }));
      getPost(1).then((one) => store.dispatch({ type: 'got', one }));
      export function Page() { const post = useSelector((state) => state.post); return <p>{post.title}{post.author.login}</p>; }`);
    expect(listed(plan)).toEqual({ Page: 'post: Post (ready)' });
  });
});

test("a response's own keys are no fields of the record that it holds", async () => {
  const plan = await planPage(
    `export function Page() {
    const [posts, set] = useState([]);
    useEffect(() => { fetch('/posts').then((response) => response.status === 200 && response.json().then(set)); }, []);
    ${TITLES} }`,
    { fields: { 'Post.status': 'excerpt' } },
  );
  expect(listed(plan)).toEqual({ Page: 'posts: [Post] (loads-own-data)' });
});

test('a page that loads a record is not ready for the sake of the viewer that it selects', async () => {
  const plan = await planPage(`import useSWR from 'swr';
    import { useSelector } from 'react-redux';
    export function Page({ id }) {
      const user = useSelector((state) => state.user);
      const { data: post } = useSWR(id, getPost);
      return <p>{user.login}{post.title}</p>; }`);
  expect(listed(plan)).toEqual({ Page: 'post: Post, user: User (loads-own-data)' });
});

test('a component that loads a record stays a root to make after its props have migrated', async () => {
  const app = createProject({
    'src/api.js': API,
    'src/Page.jsx': `${IMPORTS} import useSWR from 'swr';
      export function Page({ user }) { const { data: post } = useSWR('first', getPost); return <p>{user.login}{post.title}</p>; }`,
  });
  onTestFinished(app.remove);
  const config = app.path('isograph.config.json');
  await applyMigration({ config, all: true });
  const { components, roots, sources } = await planMigration({ config });
  expect(components).toMatchObject([{ name: 'Page', status: 'migrated' }]);
  expect(roots).toMatchObject([{ name: 'Page', reason: { code: 'loads-own-data' } }]);
  expect(sources).toMatchObject([{ library: 'SWR' }]);
});

test('an item that a write adds to a list is not listed beside the list', async () => {
  const plan = await planPage(`export function Page() {
    const [posts, set] = useState([]);
    useEffect(() => { getPosts().then(set); }, []);
    const add = async () => set([...posts, await (await fetch('/posts', { method: 'POST' })).json()]);
    return <ul onClick={add}>{posts.map((post) => <li>{post.title}</li>)}</ul>; }`);
  expect(listed(plan)).toEqual({ Page: 'posts: [Post] (loads-own-data)' });
});

test("a link's state lists the record that it carries, and not the one that its URL is made of", async () => {
  const plan = await planPage(`import useSWR from 'swr';
    import { Link, useLocation } from 'react-router';
    const Tab = ({ to, state }) => <Link to={to} state={state} />;
    export function Page({ id }) { const { data: post } = useSWR(id, getPost); return <Tab to={\`/about/\${post.title}\`} state={post.author} />; }
    export function About() { const { state: person } = useLocation(); return <p>{person.login}{person.mood}</p>; }`);
  expect(listed(plan)).toEqual({
    Page: 'post: Post (loads-own-data)',
    About: 'person: User (indirect-data)',
  });
});

test('a list that is assigned its own filtered copy is followed to an end', async () => {
  const plan = await planPage(`import useSWR from 'swr';
    function Pinned({ posts, only }) { let left = posts; if (only) left = left.filter((each) => each.is_pinned); return left.map((each) => <p>{each.title}</p>); }
    export function Page() { let { data: posts } = useSWR('all', getPosts); posts = posts.filter((each) => each.title); return <Pinned posts={posts} />; }`);
  expect(listed(plan)).toEqual({
    Pinned: 'posts: [Post] (ready)',
    Page: 'posts: [Post] (loads-own-data)',
  });
});

test('a child that names the fields of a record is listed, and a generic one is not', async () => {
  const plan = await planPage(`import useSWR from 'swr';
    const Stats = ({ like_count, is_pinned }) => <b>{like_count}{is_pinned}</b>;
    const Heading = ({ title }) => <h1>{title}</h1>;
    const Table = ({ rows, cell }) => rows.map((row) => <td>{cell(row)}</td>);
    export function Page({ id }) { const { data: post } = useSWR(id, getPost); return <><Heading title={post.title} /><Stats {...post} /></>; }
    export function Feed() { const { data: posts } = useSWR('a', getPosts); return <Table rows={posts} cell={(each) => each.title} />; }
    export function People() { const { data: users } = useSWR('/users'); return <Table rows={users} cell={(each) => each.login} />; }`);
  expect(listed(plan)).toEqual({
    Stats: 'post: Post (no-record-prop)',
    Page: 'post: Post (loads-own-data)',
    Feed: 'posts: [Post] (loads-own-data)',
    People: 'users: [User] (loads-own-data)',
  });
});

test("a client with no table is followed, where the names say that it gives the schema's records", async () => {
  const plan = await planPage(`import { cms } from 'some-cms';
    export function Page() { const [posts, set] = useState([]); useEffect(() => { cms.list().then(set); }, []); ${TITLES} }`);
  expect(listed(plan)).toEqual({ Page: 'posts: [Post] (loads-own-data)' });
});

test.each([
  [
    'data that the schema lacks',
    `export function Page() { const { data } = useSWR('w', getWeather); return <p>{data.title} {data.wind} {data.url}</p>; }`,
  ],
  [
    'a record that the app writes out',
    `export function Page() { const [post] = useState({ title: 'New' }); ${TITLE} }`,
  ],
  ...[
    ['a loader', 'export const loader = ({ request }) =>'],
    ['a loader that a function makes', 'export const loader = (client) => ({ request }) =>'],
  ].map(([what, head]) => [
    `the URL's parameters, from ${what},`,
    `import { useLoaderData } from 'react-router';
    ${head} ({ filter: Object.fromEntries(new URL(request.url).searchParams) });
    export default function Page() { const { filter } = useLoaderData(); return <p>{filter.title}{filter.is_pinned}{filter.like_count}</p>; }`,
  ]),
  [
    "a write's answer that is never shown",
    `export function Page() { const save = async () => { const post = await (await fetch('/posts', { method: 'POST' })).json(); alert(post.title); }; return <a onClick={save} />; }`,
  ],
])('%s is not listed', async (_, code) => {
  expect(listed(await planPage(`import useSWR from 'swr';\n${code}`))).toEqual({});
});

test('a hint names the type of a loaded record, or says that it is none', async () => {
  const code = `import useSWR from 'swr';
    export function Page({ id }) { const { data: post } = useSWR(id, getPost); ${TITLE} }`;
  const hinted = async (type: string | null) =>
    listed(await planPage(code, { types: { 'Page.post': type } }));
  expect([await hinted('Issue'), await hinted(null)]).toEqual([
    { Page: 'post: Issue (loads-own-data)' },
    {},
  ]);
});
