// What a swapped request may change is listed, and what it can't change is not.
import { describe, expect, test } from 'vitest';
import { createPageApp } from './support/app.js';

const top = `import axios from 'axios';
import { useEffect, useState } from 'react';
import { useQuery } from '@tanstack/react-query';
const api = axios.create({ baseURL: '/api' });
const url = (id) => \`/posts/\${id}\`;
`;

/** A page whose effect runs `load`, and that shows `shown` beside the title. */
const effect = (load, shown = 'null', before = '') => `${top}${before}
export function Page({ id, picked }) {
  const [post, setPost] = useState(null);
  const [problem, setProblem] = useState(null);
  useEffect(() => {
    (async () => { ${load} })();
  }, [id]);
  return problem ? <p>{String(problem)}</p> : post && <p>{post.title} {${shown}}</p>;
}`;

const query = (failure, before = '') => `${top}${before}
export function Page({ id }) {
  const { data, error } = useQuery({ queryKey: [id], queryFn: () => api.get(url(id)) });
  return error ? <p>{${failure}}</p> : <p>{data?.data.title}</p>;
}`;

const endpoint = (
  failure,
) => `import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api' }),
  endpoints: (build) => ({ post: build.query({ query: (id) => \`/posts/\${id}\` }) }),
});
export function Page({ id }) {
  const { data, error } = api.usePostQuery(id);
  return error ? <p>{${failure}}</p> : <p>{data?.title}</p>;
}`;

const route = (
  failure,
) => `import { createBrowserRouter, useLoaderData, useRouteError } from 'react-router';
async function loader({ params }) {
  const response = await fetch('/posts/' + params.id);
  if (!response.ok) throw response;
  return response;
}
const Page = () => <p>{useLoaderData().title}</p>;
const Failed = () => <p>{useRouteError().${failure}}</p>;
export const router = createBrowserRouter([{ path: '/:id', loader, element: <Page />, errorElement: <Failed /> }]);`;

const loads = 'setPost((await api.get(url(id))).data);';
const fetches = (rest) => effect(`const response = await fetch(url(id)); ${rest}`);

async function pointsOf(page) {
  const { queries } = await createPageApp({ 'src/Page.jsx': page }).plan();
  expect(queries.map(({ reason, status }) => reason?.message ?? status)).toEqual(['ready']);
  return queries[0].openPoints.map(({ id }) => id);
}

describe("a failure's body", () => {
  test.each(
    Object.entries({
      'a catch clause': effect(
        `try { ${loads} } catch (error) { setProblem(error.response.data.detail); }`,
      ),
      "a promise's catch": effect(
        'api.get(url(id)).then(({ data }) => setPost(data)).catch(({ response }) => setProblem(response.data));',
      ),
      'the second handler of then': effect(
        'api.get(url(id)).then(({ data }) => setPost(data), setProblem);',
        'problem?.response.data',
      ),
      "a helper for a query's error": query(
        'textOf(error)',
        'const textOf = (error) => error.response?.data?.message;',
      ),
      'an interceptor': query(
        'error.message',
        'api.interceptors.response.use(null, (error) => Promise.reject(new Error(error.response.data.message)));',
      ),
      'an interceptor that signs in again and retries': query(
        'error.message',
        `api.interceptors.response.use(null, async (error) => {
  if (error.response.data.code !== 'expired') throw error;
  if (error.config.isRenewing) return api(error.config);
  try { await api.post('/renew'); return api(error.config); }
  catch { ${Array.from({ length: 80 }, (_, step) => `await api.post('/sign-out/${step}');`).join(' ')} return api(error.config); }
});`,
      ),
      "a query cache's onError": query(
        'null',
        `import { QueryCache } from '@tanstack/react-query';
export const cache = new QueryCache({ onError: (error) => alert(error.response.data.message) });`,
      ),
      "RTK Query's error": endpoint('error.data.reason'),
      "RTK Query's error, printed whole": endpoint('JSON.stringify(error)'),
      "a route's error": route('data.message'),
      'the branch for a failure': fetches(
        'if (!response.ok) return setProblem(await response.text()); setPost(await response.json());',
      ),
      'the code after a return on success': fetches(
        'const body = await response.json(); if (response.status < 400) return setPost(body); setProblem(body.title);',
      ),
      'a key that only failures have': fetches(
        'const body = await response.json(); setProblem(body.message); setPost(body);',
      ),
    }),
  )('is an open point when it is read in %s', async (_name, page) => {
    expect(await pointsOf(page)).toEqual([expect.stringMatching(/^failure-body:.*posts\/:id$/)]);
  });

  test.each(
    Object.entries({
      "axios's own message": query('error.message + error.response.status'),
      "RTK Query's status": endpoint('error.status'),
      "a route's status": route('status'),
      "fetch's status": fetches(
        'if (!response.ok) return setProblem(response.status); setPost(await response.json());',
      ),
      'what it logs': effect(
        `try { ${loads} } catch (error) { console.error(error.response.data); }`,
      ),
      "a write's failure": effect(
        loads,
        `<b onClick={() => api.post('/likes').catch((error) => setProblem(error.response.data))} />`,
      ),
    }),
  )('is none for a page that reads only %s', async (_name, page) => {
    expect(await pointsOf(page)).toEqual([]);
  });

  test('holds `finish` back until it is accepted', async () => {
    const app = createPageApp({ 'src/Page.jsx': query('error.response.data.message') });
    await app.apply();
    const [{ id }] = (await app.finish()).refused[0].reasons;
    expect(id).toMatch(/^failure-body:/);
    app.write({
      'isograph.migration.json': JSON.stringify({ endpoint: '/graphql', accept: [id] }),
    });
    expect((await app.finish()).refused).toEqual([]);
  });
});

describe("an id's type", () => {
  test.each([
    ['post.id === picked', ['id-type:Post.id']],
    ['post.id > post.author.id', ['id-type:Post.id', 'id-type:User.id']],
    ['JSON.parse(localStorage.saved).includes(post.id)', ['id-type:Post.id']],
    ['post.id === undefined', []],
    ["post.id === 'new'", []],
    ['picked[post.id]', []],
  ])('in %s leaves %j open', async (shown, points) => {
    expect((await pointsOf(effect(loads, shown))).toSorted()).toEqual(points);
  });

  test('is a number where a number is added to it', async () => {
    const app = createPageApp({ 'src/Page.jsx': effect(loads, 'post.id + 1') });
    await app.apply();
    expect(app.read('src/Page.iso.jsx')).toContain('Number(data.post.id)');
  });
});

describe("an axios client's own parameters", () => {
  const list = (client) => `import axios from 'axios';
import { useQuery } from '@tanstack/react-query';
${client}
export function Page() {
  const { data } = useQuery({ queryKey: [], queryFn: () => api.get('/posts') });
  return <p>{data?.data.items.map((post) => post.title)}</p>;
}`;
  const queryWith = async (params) =>
    (
      await createPageApp({
        'src/Page.jsx': list(`const api = axios.create({ params: ${params} });`),
      }).plan()
    ).queries[0];

  test('become variables', async () => {
    expect((await queryWith('{ limit: 5 }')).field).toBe('posts(limit: $limit)');
  });

  test('are an open point if they come after the query', async () => {
    const app = createPageApp({ 'src/Page.jsx': list('const api = axios.create();') });
    await app.apply();
    app.write({
      'src/Page.jsx': app
        .read('src/Page.jsx')
        .replace('create()', 'create({ params: { limit: 5 } })'),
    });
    expect((await app.plan()).queries[0].openPoints).toMatchObject([
      { id: 'uncovered-read:/posts', message: expect.stringContaining('`limit`') },
    ]);
  });

  test('keep a request with REST if its field lacks one', async () => {
    expect((await queryWith("{ locale: 'fr' }")).reason.code).toBe('request-arguments');
  });

  test.each([
    ["config.params = { ...config.params, locale: 'fr' }", ['unknown-parameters:/posts']],
    ["config.headers.Authorization = 'Bearer'", []],
  ])('after an interceptor with %s leave %j open', async (edit, points) => {
    const client = `const api = axios.create();
api.interceptors.request.use((config) => { ${edit}; return config; });`;
    expect(await pointsOf(list(client))).toEqual(points);
  });
});
