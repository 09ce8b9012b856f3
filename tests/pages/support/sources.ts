// One page, written over each source. Each gives `PostPage`, and may give `Providers`.
import { token } from './server.js';

const main = `import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import * as page from './PostPage';

function App() {
  const [id, setId] = useState('1');
  const go = (event) => event.key === 'Enter' && setId(event.target.value);
  return (
    <>
      <input aria-label="Post" onKeyDown={go} />
      <main>
        <page.PostPage key={id} id={id} />
      </main>
    </>
  );
}

createRoot(document.getElementById('root')).render(<App />);
`;

const views = `export const Loading = () => <p>Loading</p>;

export const Failure = ({ status }) => <p>{status === 404 ? 'No such post' : \`Failed with \${status}\`}</p>;

function Byline({ user }) {
  return <i>by {user.display_name}</i>;
}

export function PostView({ post, onLike }) {
  return (
    <article>
      {post.title} <Byline user={post.author} /> {post.status === 'in_review' && '(in review) '}
      <button onClick={onLike}>{post.like_count} likes</button>
      <input aria-label="Note" />
    </article>
  );
}
`;

/** One call of `fetch` for all requests. */
const fetchClient = `export async function request(path, options) {
  const response = await fetch(\`/api\${path}\`, { ...options, headers: { Authorization: '${token}' } });
  if (!response.ok) throw Object.assign(new Error(response.statusText), { status: response.status });
  return response.json();
}

export const getPost = (id) => request(\`/posts/\${id}\`);
export const likePost = (id) => request(\`/posts/\${id}/like\`, { method: 'POST' });
`;

const axiosClient = `import axios from 'axios';

export const api = axios.create({ baseURL: '/api' });

api.interceptors.request.use((config) => {
  config.headers.Authorization = '${token}';
  return config;
});
api.interceptors.response.use(
  (response) => response.data,
  (error) => Promise.reject({ status: error instanceof axios.AxiosError && error.response.status }),
);

export const getPost = (id) => api.get(\`/posts/\${id}\`);
export const likePost = (id) => api.post(\`/posts/\${id}/like\`);
`;

function app(client: string, page: string) {
  const imports = `import { getPost, likePost } from './api';\nimport { Failure, Loading, PostView } from './views';\n`;
  return {
    'src/main.jsx': main,
    'src/views.jsx': views,
    'src/api.js': client,
    'src/PostPage.jsx': imports + page,
  };
}

const tanstack = (
  after: string,
) => `import { QueryClient, QueryClientProvider, useMutation, useQuery, useQueryClient } from '@tanstack/react-query';

const client = new QueryClient({ defaultOptions: { queries: { retry: false } } });

function Post({ id }) {
  const cache = useQueryClient();
  const query = useQuery({ queryKey: ['post', id], queryFn: () => getPost(id) });
  const like = useMutation({ mutationFn: (post) => likePost(post.id), onSuccess: ${after} });
  if (query.isPending) return <Loading />;
  if (query.error) return <Failure status={query.error.status} />;
  return <PostView post={query.data} onLike={() => like.mutate(query.data)} />;
}

export const PostPage = (props) => <QueryClientProvider client={client}><Post {...props} /></QueryClientProvider>;
`;

export const sources = {
  'TanStack Query, which a write invalidates': app(
    fetchClient,
    tanstack(`() => cache.invalidateQueries({ queryKey: ['post', id] })`),
  ),

  'TanStack Query over axios, whose cache a write sets': app(
    axiosClient,
    tanstack(`(saved) => cache.setQueryData(['post', id], saved)`),
  ),

  'SWR with one fetcher': app(
    fetchClient,
    `import useSWR from 'swr';
import { request } from './api';

export function PostPage({ id }) {
  const { data: post, error, mutate } = useSWR(\`/posts/\${id}\`, request, { shouldRetryOnError: false });
  if (error) return <Failure status={error.status} />;
  if (!post) return <Loading />;
  const like = async () => {
    await likePost(id);
    mutate({ ...post, like_count: post.like_count + 1 }, false);
  };
  return <PostView post={post} onLike={like} />;
}
`,
  ),

  'an effect that sets several states': app(
    axiosClient,
    `import { useEffect, useState } from 'react';

export function PostPage({ id }) {
  const [post, setPost] = useState(null);
  const [status, setStatus] = useState(null);
  const [done, setDone] = useState(false);
  useEffect(() => {
    getPost(id).then(setPost).catch((error) => setStatus(error.status)).finally(() => setDone(true));
  }, [id]);
  if (!done) return <Loading />;
  if (status) return <Failure status={status} />;
  const like = async () => {
    const saved = await likePost(id);
    if (saved.id === post.id) setPost(saved);
  };
  return <PostView post={post} onLike={like} />;
}
`,
  ),

  'a class that calls fetch itself': app(
    fetchClient,
    `import { Component } from 'react';

export class PostPage extends Component {
  state = { post: null, status: null };

  componentDidMount() {
    this.load();
  }

  async load() {
    const response = await fetch('/api/posts/' + this.props.id, { headers: { Authorization: '${token}' } });
    if (response.ok) this.setState({ post: await response.json() });
    else this.setState({ status: response.status });
  }

  render() {
    const { post, status } = this.state;
    if (status) return <Failure status={status} />;
    return post ? <PostView post={post} onLike={() => likePost(post.id).then(() => this.load())} /> : <Loading />;
  }
}
`,
  ),

  'a thunk and a slice': app(
    fetchClient,
    `import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit';
import { useEffect } from 'react';
import { Provider, useDispatch, useSelector } from 'react-redux';

const load = createAsyncThunk('post/load', (id, { rejectWithValue }) =>
  getPost(id).catch((error) => rejectWithValue(error.status)),
);
const like = createAsyncThunk('post/like', (id) => likePost(id));
const slice = createSlice({
  name: 'page',
  initialState: { post: null, failure: null },
  extraReducers: (builder) =>
    builder
      .addCase(load.pending, () => ({ post: null, failure: null }))
      .addCase(load.rejected, (state, action) => void (state.failure = action.payload))
      .addCase(load.fulfilled, (state, action) => void (state.post = action.payload))
      .addCase(like.fulfilled, (state) => void state.post.like_count++),
});
const store = configureStore({ reducer: { page: slice.reducer } });

function Post({ id }) {
  const dispatch = useDispatch();
  const { post, failure } = useSelector((state) => state.page);
  useEffect(() => void dispatch(load(id)), [dispatch, id]);
  if (failure) return <Failure status={failure} />;
  return post ? <PostView post={post} onLike={() => dispatch(like(id))} /> : <Loading />;
}

export const PostPage = (props) => <Provider store={store}><Post {...props} /></Provider>;
`,
  ),

  'RTK Query with tags': app(
    fetchClient,
    `import { configureStore } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { Provider } from 'react-redux';

const api = createApi({
  baseQuery: fetchBaseQuery({
    baseUrl: '/api',
    prepareHeaders: (headers) => headers.set('Authorization', '${token}'),
  }),
  endpoints: (build) => ({
    getPost: build.query({
      query: (id) => \`posts/\${id}\`,
      providesTags: (post) => (post ? [{ type: 'Post', id: post.id }] : []),
    }),
    likePost: build.mutation({
      query: (post) => ({ url: \`posts/\${post.id}/like\`, method: 'POST' }),
      invalidatesTags: ['Post'],
    }),
  }),
  tagTypes: ['Post'],
});
const store = configureStore({
  reducer: { [api.reducerPath]: api.reducer },
  middleware: (defaults) => defaults().concat(api.middleware),
});

function Post({ id }) {
  const { data: post, error, isLoading } = api.useGetPostQuery(id);
  const [like] = api.useLikePostMutation();
  if (isLoading) return <Loading />;
  if (error) return <Failure status={error.originalStatus ?? error.status} />;
  return <PostView post={post} onLike={() => like(post)} />;
}

export const PostPage = (props) => <Provider store={store}><Post {...props} /></Provider>;
`,
  ),

  "a route's loader": app(
    fetchClient,
    `import { useState } from 'react';
import { createMemoryRouter, RouterProvider, useLoaderData, useRevalidator, useRouteError } from 'react-router';

function Post() {
  const { post } = useLoaderData();
  const { revalidate } = useRevalidator();
  return <PostView post={post} onLike={() => likePost(post.id).then(revalidate)} />;
}

const routes = [
  {
    path: '/:id',
    loader: async ({ params }) => ({ post: await getPost(params.id) }),
    Component: Post,
    HydrateFallback: Loading,
    ErrorBoundary: () => <Failure status={useRouteError().status} />,
  },
];

export function PostPage({ id }) {
  const [router] = useState(() => createMemoryRouter(routes, { initialEntries: [\`/\${id}\`] }));
  return <RouterProvider router={router} />;
}
`,
  ),

  'a Zustand store': app(
    axiosClient,
    `import { useEffect } from 'react';
import { create } from 'zustand';

const usePost = create((set) => ({
  post: null,
  failure: null,
  async load(id) {
    set({ post: null, failure: null });
    try {
      set({ post: await getPost(id) });
    } catch (error) {
      set({ failure: error.status });
    }
  },
  like: async (id) => set({ post: await likePost(id) }),
}));

export function PostPage({ id }) {
  const { post, failure, load, like } = usePost();
  useEffect(() => void load(id), [load, id]);
  if (failure) return <Failure status={failure} />;
  return post ? <PostView post={post} onLike={() => like(id)} /> : <Loading />;
}
`,
  ),

  "a provider over the app's own generic hook": app(
    fetchClient,
    `import { createContext, useContext, useEffect, useState } from 'react';
import { request } from './api';

function useResource(path) {
  const [state, setState] = useState({});
  const [version, setVersion] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    request(path, { signal: controller.signal }).then((data) => setState({ data }), (error) => setState({ error }));
    return () => controller.abort();
  }, [path, version]);
  return { ...state, reload: () => setVersion(version + 1) };
}

const PostContext = createContext(null);

function Post() {
  const { data: post, error, reload } = useContext(PostContext);
  if (error) return <Failure status={error.status} />;
  return post ? <PostView post={post} onLike={() => likePost(post.id).then(reload)} /> : <Loading />;
}

export function PostPage({ id }) {
  const resource = useResource(\`/posts/\${id}\`);
  return <PostContext.Provider value={resource}><Post /></PostContext.Provider>;
}
`,
  ),
};

/** Posts by offset, and under them the comments of one by cursor. */
export const lists = app(
  `${axiosClient}
export const getPosts = (offset) => api.get('/posts', { params: { offset, limit: 2 } });
export const getComments = (id, cursor) => api.get(\`/posts/\${id}/comments?limit=2\`, { params: { cursor } });
`,
  `import { QueryClient, QueryClientProvider, keepPreviousData, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { getComments, getPosts } from './api';

function Posts() {
  const [offset, setOffset] = useState(0);
  const { data } = useQuery({ queryKey: ['posts', offset], queryFn: () => getPosts(offset), placeholderData: keepPreviousData });
  if (!data) return <Loading />;
  return (
    <p>
      {data.posts.map((post) => post.title).join(', ')} of {data.total}
      {offset + 2 < data.total && <button onClick={() => setOffset(offset + 2)}>Next</button>}
    </p>
  );
}

function Comments({ id }) {
  const { data, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ['comments', id],
    queryFn: ({ pageParam }) => getComments(id, pageParam),
    getNextPageParam: (last) => last.next_cursor,
  });
  return (
    <p>
      {data?.pages.flatMap((page) => page.comments).map((comment) => <b key={comment.id}> {comment.body}</b>)}
      {hasNextPage && <button onClick={() => fetchNextPage()}>More</button>}
    </p>
  );
}

const client = new QueryClient();

export const PostPage = ({ id }) => <QueryClientProvider client={client}><Posts /><Comments id={id} /></QueryClientProvider>;
`,
);
