// The endpoint, the environment, the provider and the strategy module.
import { existsSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../support/project.js';
import { createPageApp } from './support/app.js';
import { schema, startServer } from './support/server.js';
import { sources } from './support/sources.js';

const [page] = Object.values(sources);

test('`init --endpoint` records it, and keeps the hints that are there', async () => {
  const app = createProject({
    'schema.graphql': schema,
    'src/App.jsx': '',
    'isograph.migration.json': '{\n  "pageSize": 5\n}\n',
  });
  expect((await app.iso('init', '--endpoint', '/graphql')).status).toBe(0);
  expect(JSON.parse(app.read('isograph.migration.json'))).toEqual({
    pageSize: 5,
    endpoint: '/graphql',
  });

  const { status, stderr } = await app.iso('init', '--endpoint', 'graphql');
  expect([status, stderr]).toEqual([1, expect.stringContaining('`graphql` is not an endpoint')]);
});

test('the environment reads an HTTP failure as one', async () => {
  const server = await startServer();
  onTestFinished(server.close);
  const probe = `import { loadEntrypoint } from 'isograph-migrate/runtime';
import { iso } from './__isograph/iso';
import { environment } from './isographEnvironment';
export const load = () => loadEntrypoint(environment, iso(\`entrypoint Query.postResponse\`), { id: '1' })[0].networkRequest.promise;`;
  const app = createPageApp(page, { endpoint: `${server.origin}/graphql` });
  await app.apply();
  expect(app.read('src/main.jsx')).toMatch(
    /<IsographEnvironmentProvider environment=\{environment\}>\s*<App \/>/,
  );
  app.write({ 'src/probe.js': probe });
  await expect((await app.load('src/probe.js')).load()).rejects.toMatchObject({ status: 401 });
});

test('on React 17 no provider is written, and a notice says why', async () => {
  const app = createPageApp({
    ...page,
    'node_modules/react/package.json': '{ "version": "17.0.2" }',
  });
  const notices = [];
  const { queries } = await app.apply({ onNotice: (notice) => notices.push(notice.message) });
  expect(queries).toHaveLength(1);
  expect(notices).toContainEqual(
    expect.stringContaining('need React 18, and the app is on React 17'),
  );
  expect(app.read('src/main.jsx')).toBe(page['src/main.jsx']);
  expect(existsSync(app.path('src/isographEnvironment.js'))).toBe(false);
});

test('a strategy module that has only the hook keeps it', async () => {
  const released = "export function useStrategy() {\n  return 'Shadow';\n}\n";
  const app = createPageApp({ ...page, 'src/migrationStrategy.js': released });
  await app.apply();
  const { useStrategy, strategyOf } = await app.load('src/migrationStrategy.js');
  expect([useStrategy('Post'), strategyOf('Post')]).toEqual(['Shadow', 'Legacy']);
});

test("in TypeScript the app's own types give the spellings, and the result checks", async () => {
  const app = createPageApp({
    'src/api.ts': `import axios from 'axios';
export interface Post { id: number; title: string; status: 'draft' | 'in-review' | 'live' }
export const getPost = async (id: number) => (await axios.get<Post>(\`/api/posts/\${id}\`)).data;`,
    'src/Page.tsx': `import { useQuery } from '@tanstack/react-query';
import { getPost } from './api';
export function Page({ id }: { id: number }) {
  const { data } = useQuery({ queryKey: ['post', id], queryFn: () => getPost(id) });
  return <h1>{data?.title} {data?.status}</h1>;
}`,
  });
  await app.apply();
  expect(app.read('src/api.iso.ts')).toContain('id: Number(data.post.id)');
  expect(app.read('src/api.iso.ts')).toContain("IN_REVIEW: 'in-review'");
  expect(app.typeCheck({ noUnusedLocals: true, noUnusedParameters: true })).toEqual([]);
});

test('a provider that would add a type error is left out, and the request is swapped', async () => {
  const compilerOptions = {
    ...{
      strict: true,
      skipLibCheck: true,
      jsx: 'react-jsx',
      types: [],
      moduleResolution: 'bundler',
      module: 'esnext',
      target: 'es2022',
    },
    paths: {
      '@iso': ['./src/__isograph/iso.ts'],
      'isograph-migrate/runtime': ['./other-react.d.ts'],
    },
  };
  const app = createPageApp({
    'package.json': '{ "devDependencies": { "typescript": "*" } }',
    'tsconfig.json': JSON.stringify({ include: ['src'], compilerOptions }),
    // As when a linked copy of the package sees other types of React than the app does.
    'other-react.d.ts': `export * from './node_modules/isograph-migrate/dist/runtime/index.js';
export function IsographEnvironmentProvider(props: { environment: unknown; children: unknown }): symbol;`,
    'src/main.tsx': `import { use } from 'react';
import { createRoot } from 'react-dom/client';
const loading = fetch('/api/posts/1').then((response) => response.json());
const Page = () => <h1>{use(loading).title}</h1>;
createRoot(document.body).render(<Page />);`,
  });
  const notices = [];
  const { queries } = await app.apply({ onNotice: ({ message }) => notices.push(message) });
  expect(queries).toHaveLength(1);
  expect(notices).toContainEqual(expect.stringContaining('It would add a type error'));
  expect(app.read('src/main.tsx')).not.toContain('Provider');
});
