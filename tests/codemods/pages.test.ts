import { planMigration } from 'isograph-migrate/codemods';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

async function pagesOf(files) {
  const app = createProject(files);
  onTestFinished(app.remove);
  return (await planMigration({ config: app.path('isograph.config.json') })).pages;
}

const view = (name) =>
  `function ${name}({ post }) { return <h1>{post.title} {post.likeCount}</h1>; }`;
const views = {
  'src/Feed.jsx': `export default ${view('Feed')}`,
  'src/Story.jsx': `export default ${view('Story')}`,
};
const imports = `import Feed from './Feed';\nimport Story from './Story';`;
const guard = 'const Guard = ({ children }) => <div>{children}</div>;';

describe('routes', () => {
  test.each([
    [
      'nested tags',
      `import { Route as R, Routes } from 'react-router';\n${imports}\n${guard}
      export const App = () => <Routes><R path="posts">
        <R index element={<Guard><Feed /></Guard>} /><R path=":id" element={<Guard><Story /></Guard>} />
      </R></Routes>;`,
    ],
    [
      'tags of version 5, and a guard around one',
      `import { Route, Switch } from 'react-router-dom';\n${imports}
      const Private = ({ component: View, ...rest }) => <Route {...rest} render={() => <View />} />;
      export const App = () => <Switch><Route path="/posts"><Feed /></Route><Private path="/posts/:id" component={Story} /></Switch>;`,
    ],
    [
      'tags that give one guard their pages',
      `import { Route, Routes } from 'react-router';\n${imports}
      const Private = ({ component: View }) => <div><View /></div>;
      export const App = () => <Routes>
        <Route path="posts" element={<Private component={Feed} />} /><Route path="posts/:id" element={<Private component={Story} />} />
      </Routes>;`,
    ],
    [
      'tags made from a list',
      `import { Route } from 'react-router-dom';\n${imports}
      const table = [{ path: '/posts', component: Feed }, { path: '/posts/:id', component: Story }];
      export const App = () => <main>{table.map((row) => <Route key={row.path} {...row} />)}</main>;`,
    ],
    [
      'a table with lazy routes',
      `import { lazy } from 'react';\nimport { createBrowserRouter } from 'react-router';
      const Feed = lazy(() => import('./Feed'));
      const paths = { posts: '/posts' };
      const below = [{ path: ':id', lazy: () => import('./Story') }];
      export const router = createBrowserRouter([{ path: paths.posts, children: [{ index: true, element: <Feed /> }, ...below] }]);`,
    ],
    [
      'TanStack Router, in code',
      `import { createRootRoute, createRoute } from '@tanstack/react-router';\n${imports}
      const top = createRootRoute();
      const posts = createRoute({ getParentRoute: () => top, path: 'posts', component: Feed });
      export const post = createRoute({ getParentRoute: () => posts, path: ':id', component: Story });`,
    ],
    [
      'TanStack Router, by files',
      `import { createFileRoute } from '@tanstack/react-router';\n${imports}
      export const posts = createFileRoute('/posts')({ component: Feed });
      export const post = createFileRoute('/posts/:id')({ component: Story });`,
    ],
  ])('from %s', async (_, source) => {
    expect(await pagesOf({ ...views, 'src/App.jsx': source })).toMatchObject([
      { name: 'Feed', routes: ['/posts'], components: ['src/Feed.jsx#Feed'] },
      { name: 'Story', routes: ['/posts/:id'], components: ['src/Story.jsx#Story'] },
    ]);
  });

  test("from Next's folders", async () => {
    const pages = await pagesOf({
      'next.config.js': 'export default {};',
      'src/pages/posts/index.jsx': `export { default } from '../../Feed';`,
      'src/app/(site)/posts/[id]/page.jsx': `import Story from '../../../../Story';
        export default function Page() { return <Story />; }`,
      ...views,
    });
    expect(pages.map(({ routes, components }) => [routes, components])).toEqual([
      [['/posts'], ['src/Feed.jsx#Feed']],
      [['/posts/[id]'], ['src/Story.jsx#Story']],
    ]);
  });

  test('with no router, each top component is a page, and a story is none', async () => {
    const pages = await pagesOf({
      ...views,
      'src/App.jsx': `import Feed from './Feed';\nexport const App = () => <Feed />;`,
      'src/Story.stories.jsx': `import Story from './Story';\nexport const Plain = () => <Story />;`,
    });
    expect(pages.map(({ name, routes }) => [name, routes])).toEqual([
      ['App', []],
      ['Story', []],
    ]);
  });
});

describe("a page's writes", () => {
  const like = `axios.post('/api/posts/' + id + '/like')`;
  const page = (head, body, handler) => ({
    'src/Page.jsx': `import axios from 'axios';\n${head}
      export function Page({ id }) { ${body}; return <button onClick={${handler}} />; }`,
  });

  test.each([
    [
      'useLike().mutate',
      ['invalidate'],
      page(
        `import { useMutation, useQueryClient } from '@tanstack/react-query';
      function useLike() {
        const client = useQueryClient();
        return useMutation({ onSuccess: () => client.invalidateQueries(), mutationFn: (id) => ${like} });
      }`,
        'const liking = useLike()',
        '() => liking.mutate(id)',
      ),
    ],
    [
      'like',
      ['dispatch'],
      page(
        `import { createAsyncThunk } from '@reduxjs/toolkit';\nimport { useDispatch } from 'react-redux';
      const like = createAsyncThunk('like', (id) => ${like});`,
        'const send = useDispatch()',
        '() => send(like(id))',
      ),
    ],
    [
      'useLikeMutation().like',
      ['invalidate'],
      page(
        `import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
      const { useLikeMutation } = createApi({ baseQuery: fetchBaseQuery({ baseUrl: '/api' }), endpoints: (build) => ({
        like: build.mutation({ query: (id) => ({ url: \`posts/\${id}/like\`, method: 'POST' }), invalidatesTags: ['Post'] }),
      }) });`,
        'const [like] = useLikeMutation()',
        '() => like(id)',
      ),
    ],
    [
      'axios.post',
      ['set-state'],
      page(
        `import { useState } from 'react';`,
        'const [, setLiked] = useState()',
        `() => ${like}.then(setLiked)`,
      ),
    ],
    [
      'axios.post',
      ['reload'],
      page(
        '',
        `const load = () => axios.get('/api/posts')`,
        `async () => { await ${like}; load(); }`,
      ),
    ],
  ])('%s, followed by %j', async (name, after, files) => {
    const [{ writes }] = await pagesOf(files);
    const requests = [{ method: 'POST', url: '/api/posts/:id/like' }];
    expect(writes).toMatchObject([{ name, after, requests, component: 'src/Page.jsx#Page' }]);
  });

  test('a deferred function of React Async, and not its promise function', async () => {
    const [page] = await pagesOf({
      'src/Page.jsx': `import { useAsync } from 'react-async';
      const load = () => fetch('/posts/1').then((response) => response.json());
      const pin = () => fetch('/pins', { method: 'POST' });
      export function Page() {
        const { data: post, reload } = useAsync({ promiseFn: load });
        const { run } = useAsync({ deferFn: pin });
        return <h1 onClick={async () => { await run(); reload(); }}>{post.title}</h1>;
      }`,
    });
    expect(page.sources).toMatchObject([{ requests: [{ method: 'GET', url: '/posts/1' }] }]);
    expect(page.writes).toMatchObject([{ requests: [{ url: '/pins' }], after: ['reload'] }]);
  });

  test('a thunk that `connect` binds', async () => {
    const [{ writes }] = await pagesOf({
      'src/Page.jsx': `import axios from 'axios';
        import { createAsyncThunk } from '@reduxjs/toolkit';
        import { connect } from 'react-redux';
        const like = createAsyncThunk('like', (id) => ${like});
        const Page = (props) => <button onClick={() => props.like(1)} />;
        export default connect(null, { like })(Page);`,
    });
    expect(writes).toMatchObject([{ requests: [{ method: 'POST' }], after: ['dispatch'] }]);
  });

  test("a route's action", async () => {
    const [{ writes }] = await pagesOf({
      ...views,
      'src/router.jsx': `import { createBrowserRouter } from 'react-router';\nimport Feed from './Feed';
        const action = () => fetch('/api/posts', { method: 'PUT' });
        export const router = createBrowserRouter([{ path: '/', Component: Feed, action }]);`,
    });
    expect(writes).toMatchObject([
      { component: null, requests: [{ method: 'PUT', url: '/api/posts' }], after: ['reload'] },
    ]);
  });

  test('a form that two pages share brings neither the write of the other', async () => {
    const pages = await pagesOf({
      'src/pages.jsx': `import { useForm } from 'react-hook-form';
        const Form = ({ onSend }) => <form onSubmit={useForm().handleSubmit(onSend)} />;
        export const Add = () => <Form onSend={() => fetch('/api/add', { method: 'POST' })} />;
        export const Edit = () => <Form onSend={() => fetch('/api/edit', { method: 'PUT' })} />;`,
    });
    expect(
      pages.map(({ writes }) => writes.flatMap(({ requests }) => requests.map(({ url }) => url))),
    ).toEqual([['/api/add'], ['/api/edit']]);
  });
});

test("a page's sources are its reads, a query by POST among them", async () => {
  const [{ sources, writes }] = await pagesOf({
    'src/Page.jsx': `import { useQuery } from '@tanstack/react-query';
      const search = () => fetch('/api/search', { method: 'POST' }).then((r) => r.json());
      const useFound = () => useQuery({ queryKey: ['found'], queryFn: search });
      export const Page = () => <p>{useFound().data?.length}</p>;`,
  });
  expect([sources, writes]).toMatchObject([
    [{ name: 'useFound', requests: [{ method: 'POST', url: '/api/search' }] }],
    [],
  ]);
});
