// Records and requests that reach a page by a package, a client or a collection.
import { planMigration } from 'isograph-migrate/codemods';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

const HEAD = `import { useEffect, useState } from 'react';
  import { useQueries, useQuery, useQueryClient } from '@tanstack/react-query';
  import useSWR from 'swr';
  const get = (url) => fetch(url).then((response) => response.json());`;

/** The records of `Page`, as `posts: [Post]`, and what its page sends. */
async function pageOf(code) {
  const app = createProject({ 'src/Page.jsx': `${HEAD}\n${code}` });
  onTestFinished(app.remove);
  const { components, pages } = await planMigration({ config: app.path('isograph.config.json') });
  const isPage = ({ name }) => name === 'Page';
  const sent = (calls = []) =>
    calls.flatMap(({ requests }) => requests.map(({ method, url }) => `${method} ${url}`));
  return {
    records: (components.find(isPage)?.records ?? []).map(
      ({ prop, type, list }) => `${prop}: ${list ? `[${type}]` : type}`,
    ),
    reads: sent(pages.find(isPage)?.sources),
    writes: sent(pages.find(isPage)?.writes),
  };
}

const TITLES = '<ul>{data.map((each) => <li>{each.title}</li>)}</ul>';

describe('data that only a package shows', () => {
  const given = (url, element, body = '') => `import { Widget, useWidget } from 'widgets';
    export function Page() { const { data } = useSWR('${url}', get); ${body} return ${element}; }`;

  test.each([
    ['by its address', '/users', '<Widget options={data} />', 'data: [User]'],
    ['in an envelope', '/posts?page=1', '<Widget rows={data.results} />', 'data.results: [Post]'],
    ['by its key', '/home', '<Widget items={data.issues} />', 'data.issues: [Issue]'],
    [
      'by a callback',
      '/people',
      '<Widget options={data} getOptionLabel={(each) => each.login + each.avatar_url} />',
      'data: [User]',
    ],
    [
      'by a callback that gets an object',
      '/people',
      '<Widget data={data} renderItem={({ item }) => item.login + item.avatar_url} />',
      'data: [User]',
    ],
    [
      'by its columns',
      '/feed',
      `<Widget dataSource={data} columns={[{ dataIndex: 'title' }, { dataIndex: 'like_count' }]} />`,
      'data: [Post]',
    ],
    ['in a form', '/posts/1', '<Widget initialValues={data} />', 'data: Post'],
  ])('is listed %s', async (_, url, element, record) => {
    expect((await pageOf(given(url, element))).records).toEqual([record]);
  });

  test.each([
    ['a table', '/posts', 'useWidget({ data, columns: [] });', 'data: [Post]'],
    [
      'a form',
      '/posts/1',
      'const { reset: fill } = useWidget(); useEffect(() => fill(data));',
      'data: Post',
    ],
  ])('is listed in the hook of %s', async (_, url, body, record) => {
    expect((await pageOf(given(url, '<p />', body))).records).toEqual([record]);
  });

  test.each([
    ['other data', '/currencies', '<Widget options={data} getOptionLabel={(each) => each.name} />'],
    ['figures about records', '/posts/stats', '<Widget data={data} />'],
    ['a list beside the records', '/posts', '<Widget options={data.facets} />'],
    ['a count', '/posts', '<Widget count={data.total} />'],
  ])('is not listed if it is %s', async (_, url, element) => {
    expect((await pageOf(given(url, element))).records).toEqual([]);
  });
});

test.each([
  [
    'an instance of a client class',
    'data: [Post]',
    'GET /api/posts',
    `class Base { constructor(path) { this.path = path; } all() { return get('/api' + this.path); } }
    class Resource extends Base {}
    const first = new Resource('/posts'), second = new Resource('/users');
    export function Page() { const { data } = useQuery({ queryFn: () => first.all() }); return ${TITLES}; }`,
  ],
  [
    'a key that a function gives',
    'data: [Post]',
    'GET /posts?page=:page',
    `import useSWRInfinite from 'swr/infinite';
    export function Page() { const data = useSWRInfinite((page) => page > 9 ? null : '/posts?page=' + page, get).data.flat(); return ${TITLES}; }`,
  ],
  [
    'queries for ids that come from outside',
    'each: Post',
    'GET /posts/:id',
    `export function Page({ ids }) {
      const results = useQueries({ queries: ids.map((id) => ({ queryFn: () => get('/posts/' + id) })) });
      return <ul>{results.map(({ data: each }) => <li>{each.title}</li>)}</ul>;
    }`,
  ],
  [
    'the cache of a query',
    'cached: Post',
    'GET /posts/1',
    `export function Loader() { useQuery({ queryKey: ['one'], queryFn: () => get('/posts/1') }); useQuery({ queryKey: ['two'], queryFn: () => get('/issues/1') }); return <i />; }
    export function Page() { const cached = useQueryClient().getQueryData(['one']); return <p>{cached.title}</p>; }`,
  ],
  [
    'a Map',
    'all: [Post]',
    'GET /posts',
    `export function Page() {
      const [byId, set] = useState(new Map());
      useEffect(() => { get('/posts').then((all) => set(new Map(all.map((one) => [one.id, one])))); }, []);
      return <ul>{Array.from(byId.values(), (each) => <li>{each.title}</li>)}</ul>;
    }`,
  ],
  [
    "another route's loader",
    'data: [Post]',
    'GET /api/posts',
    `import { createBrowserRouter, useFetcher } from 'react-router';
    export function Page() { const { data, load } = useFetcher(); useEffect(() => load('/admin/found?q=a'), []); return ${TITLES}; }
    createBrowserRouter([{ path: 'found', loader: () => get('/api/posts') }, { path: 'other', loader: () => get('/api/issues') }]);`,
  ],
  [
    'RTK Query with a base URL',
    'data: [Post]',
    'GET /api/posts',
    `import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
    const api = createApi({ baseQuery: fetchBaseQuery({ baseUrl: '/api' }), endpoints: (build) => ({ all: build.query({ query: () => 'posts' }) }) });
    export function Page() { const { data } = api.useAllQuery(); return ${TITLES}; }`,
  ],
  [
    'a saga',
    'data: [Post]',
    'GET /posts',
    `import axios from 'axios';
    import { useSelector } from 'react-redux';
    import { createStore } from 'redux';
    import { call, put } from 'redux-saga/effects';
    export function* load() { const response = yield call(axios.get, '/posts'); yield put({ type: 'got', all: response.data }); }
    createStore((state = [], action) => (action.type === 'got' ? action.all : state));
    export function Page() { const data = useSelector((state) => state); return ${TITLES}; }`,
  ],
  ...[
    '$.getJSON("/posts", set)',
    '$.get("/posts").done(set)',
    '$.ajax({ url: "/posts", success: set })',
  ].map((load) => [
    load,
    'data: [Post]',
    'GET /posts',
    `import $ from 'jquery';
    export function Page() { const [data, set] = useState([]); useEffect(() => { ${load}; }, []); return ${TITLES}; }`,
  ]),
  [
    'openapi-fetch',
    'data: [Post]',
    'GET /api/teams/:id/posts',
    `import createClient from 'openapi-fetch';
    const client = createClient({ baseUrl: '/api' });
    export function Page() { const { data } = useQuery({ queryFn: async () => (await client.GET('/teams/{id}/posts')).data }); return ${TITLES}; }`,
  ],
  [
    'a search',
    'data: [Post]',
    'GET /posts/search',
    `export function Page() { const { data } = useSWR('/posts/search', get); return ${TITLES}; }`,
  ],
  [
    'a selector that picks one',
    'picked: Post',
    'GET /posts',
    `export function Page({ id }) {
      const { data: picked } = useQuery({ queryFn: () => get('/posts'), select: (all) => all.find((each) => each.id === id) });
      return <p>{picked.title}</p>;
    }`,
  ],
])('a record is followed through %s', async (_, record, read, code) => {
  expect(await pageOf(code)).toEqual({ records: [record], reads: [read], writes: [] });
});

test("a key for the app's default fetcher is a read, though it gives no record", async () => {
  const code = `export function Page() { return <p>{useSWR('/flags').data.beta}</p>; }`;
  expect(await pageOf(code)).toEqual({ records: [], reads: ['GET /flags'], writes: [] });
});

test.each(['type', 'method'])("jQuery's option `%s` makes a write", async (key) => {
  const code = `import $ from 'jquery';
    export const Page = () => <a onClick={() => $.ajax({ url: '/posts/1', ${key}: 'delete' })} />;`;
  expect((await pageOf(code)).writes).toEqual(['DELETE /posts/1']);
});
