// Requests whose verb or URL is computed, and stores that React subscribes to.
import { planMigration } from 'isograph-migrate/codemods';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from './app/project.js';

async function planOf(code) {
  const app = createProject({
    'src/Page.jsx': `import axios from 'axios';
      import { useEffect, useState, useSyncExternalStore } from 'react';\n${code}`,
  });
  onTestFinished(app.remove);
  return planMigration({ config: app.path('isograph.config.json') });
}

const sent = (calls) =>
  calls.flatMap(({ requests }) => requests.map(({ method, url }) => `${method} ${url}`));

test.each([
  [
    'a choice of verbs',
    '',
    `axios[post.id ? 'put' : 'post']('/api/posts')`,
    ['PUT /api/posts', 'POST /api/posts'],
  ],
  [
    "a helper's verb",
    `const client = axios.create({ baseURL: '/api' });
    const send = (verb, url) => client[verb](url);
    export const others = () => send('put', '/users');`,
    `send('delete', '/posts')`,
    ['DELETE /api/posts'],
  ],
  ["a verb that can't be seen", '', `axios[window.verb]('/api/posts')`, ['null /api/posts']],
  ['a joined URL', '', `axios.patch(['/api/posts', post.id].join('/'))`, ['PATCH /api/posts/:id']],
])('a write is listed with %s', async (_, helpers, call, requests) => {
  const { pages } = await planOf(`${helpers}
    export const Page = ({ post }) => <h1 onClick={() => ${call}}>{post.title}</h1>;`);
  expect(sent(pages[0].writes)).toEqual(requests);
});

test.each(['axios({ method: verb, url })', 'axios[verb](url)'])(
  'each method that a loop makes of %s has its own verb',
  async (request) => {
    const { pages } = await planOf(`const client = {};
      ['get', 'post', 'delete'].forEach((verb) => { client[verb] = (url) => ${request}; });
      export function Page() {
        const [post, set] = useState();
        useEffect(() => { client.get('/api/post').then(({ data }) => set(data)); }, []);
        return <h1 onClick={() => client.delete('/api/post')}>{post.title}</h1>;
      }`);
    expect(sent(pages[0].sources)).toEqual(['GET /api/post']);
    expect(sent(pages[0].writes)).toEqual(['DELETE /api/post']);
  },
);

test('a component that subscribes to a store of records is listed', async () => {
  const { components } = await planOf(`import { subscribe } from './listeners';
    let snapshot = [];
    export const load = async () => { snapshot = (await axios.get('/api/posts')).data; };
    export function Page() {
      const posts = useSyncExternalStore(subscribe, () => snapshot);
      return posts.map((each) => <p>{each.title}</p>);
    }`);
  expect(components).toMatchObject([
    { name: 'Page', records: [{ prop: 'posts', type: 'Post', list: true }] },
  ]);
});

test('a blocker names each request of a loader that sends several', async () => {
  const { components } = await planOf(`import useSWR from 'swr';
    const both = () => Promise.all([axios.get('/api/weather'), axios.get('/api/post')]);
    export function Page() {
      const post = useSWR('both', both).data[1].data;
      return <h1>{post.title}</h1>;
    }`);
  expect(components[0].reason.message).toContain('GET /api/weather, GET /api/post');
});
