// Where server data enters, and which components the plan lists for it.
import { planMigration, type Plan } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test } from 'vitest';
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

test.each(['useSelector', 'useStore'])(
  'a selector that is imported as %s gives a record',
  async (name) => {
    const plan = await planOf({
      'Page.jsx': `import { useSelector as ${name} } from 'react-redux';
      export function Page() { const post = ${name}((state) => state.post); ${TITLE} }`,
    });
    expect(listed(plan)).toEqual({ Page: 'post: Post (ready)' });
  },
);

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
