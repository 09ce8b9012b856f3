import axios from 'axios';
import { restQuery, viaGraphQL } from 'isograph-migrate/requests';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createProject } from '../support/project.js';
import { schema, startServer, token, type Server } from './support/server.js';

let server: Server;
let entrypoint;
beforeAll(async () => {
  server = await startServer();
  ({ entrypoint } = await createProject({
    'schema.graphql': schema,
    'src/post.js': `import { iso } from '@iso';
export const title = iso(\`field Query.title($id: ID!) { post(id: $id) { title } }\`)(({ data }) => data.post);
export const entrypoint = iso(\`entrypoint Query.title\`);`,
  }).load('src/post.js'));
});
afterAll(() => server.close());
beforeEach(() => server.reset());

const headers = { Authorization: token };
const queryOf = (options = {}) =>
  restQuery({ url: '/posts/:id?t', entrypoint, endpoint: '/graphql', ...options });
const answering =
  (body, status = 200) =>
  async () =>
    new Response(typeof body === 'string' ? body : JSON.stringify(body), { status });

test("under 'Legacy' a client gets its arguments as they were", async () => {
  const query = queryOf({ strategy: () => 'Legacy' });
  const send = vi.fn();
  viaGraphQL(send, query)('/posts/1');
  expect(send.mock.calls).toEqual([['/posts/1']]);
  expect(viaGraphQL(axios, query)).toBe(axios);
});

test.each([
  ['/api/posts/1', 'GET', 'GraphQL'],
  ['/api/posts/1/?t=5', 'GET', 'GraphQL'],
  ['/api/posts/1?expand=all', 'GET', 'REST'],
  ['/api/posts/2', 'GET', 'REST'],
  ['/api/posts/1/comments', 'GET', 'REST'],
  ['/api/posts/1', 'POST', undefined],
])('%s by %s is read from %s', async (path, method, kind) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const query = queryOf({ except: ['/posts/2'] });
  await viaGraphQL(fetch, query)(new Request(server.origin + path, { method, headers }));
  await viaGraphQL(axios, query)({ baseURL: server.origin, url: path, method, headers });
  expect(server.reads).toEqual(kind ? [kind, kind] : []);
  expect(warn).toHaveBeenCalledTimes(path.includes('expand') ? 2 : 0);
});

test.each([
  [{ data: { other: 1 }, errors: [{ message: 'Partial.' }] }, 500],
  [{ errors: [{ message: 'Who?', extensions: { code: 'UNAUTHENTICATED' } }] }, 401],
  [{ errors: [{ message: 'Slow down.', extensions: { http: { status: 429 } } }] }, 429],
  ['<html>The app itself</html>', 502],
])('%j reads as %i', async (body, status) => {
  const response = await viaGraphQL<typeof fetch>(answering(body), queryOf())('/posts/1');
  expect([response.status, await response.json()]).toEqual([
    status,
    expect.objectContaining({ message: expect.any(String), error: expect.any(String) }),
  ]);
});

test.each([401, 200])('a null value may read as %i', async (missing) => {
  const response = await viaGraphQL(fetch, queryOf({ missing }))(`${server.origin}/api/posts/99`, {
    headers,
  });
  expect(response.status).toBe(missing);
});

test("with `missing: 'REST'`, a null value is asked for again", async () => {
  const query = queryOf({ missing: 'REST' });
  const url = `${server.origin}/api/posts/99`;
  await viaGraphQL(fetch, query)(url, { headers });
  await expect(viaGraphQL(axios, query).get(url, { headers })).rejects.toMatchObject({
    status: 404,
  });
  expect(server.reads).toEqual(['GraphQL', 'REST', 'GraphQL', 'REST']);
});

test('an abort ends the query', async () => {
  onTestFinished(server.hold());
  const controller = new AbortController();
  const options = { headers, signal: controller.signal };
  const url = `${server.origin}/api/posts/1`;
  const sent = [
    viaGraphQL(fetch, queryOf())(url, options),
    viaGraphQL(axios, queryOf()).get(url, options),
  ];
  await expect.poll(() => server.reads).toHaveLength(2);
  controller.abort();
  const errors = await Promise.all(sent.map((each) => each.catch((error) => error.name)));
  expect(errors).toEqual(['AbortError', 'CanceledError']);
});

test('an interceptor that signs in after a 401 can send the query again', async () => {
  const api = axios.create({ baseURL: `${server.origin}/api` });
  api.interceptors.response.use(null, ({ response, config }) =>
    response.status === 401 ? api({ ...config, headers }) : Promise.reject(response),
  );
  const { data } = await viaGraphQL(api, queryOf()).get('/posts/1');
  expect([data, server.reads]).toEqual([{ title: 'Tides' }, ['GraphQL', 'GraphQL']]);
});
