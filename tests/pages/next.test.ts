import { expect, onTestFinished, test } from 'vitest';
import { startNext, turbopackRoot } from '../plugins/next-server.js';
import { createPageApp } from './support/app.js';
import { startServer, token } from './support/server.js';

test("Next renders both routers' pages from GraphQL, with each visitor's credentials", async () => {
  const server = await startServer();
  onTestFinished(server.close);
  const config = { turbopack: { root: turbopackRoot() } };
  const app = createPageApp({
    'package.json': '{ "dependencies": { "next": "16" } }',
    'next.config.js': `module.exports = require('isograph-migrate/next')(${JSON.stringify(config)});`,
    'src/api.js': `export async function getPost(id, authorization = '') {
  const response = await fetch(\`${server.origin}/api/posts/\${id}\`, { headers: { authorization }, cache: 'no-store' });
  return response.ok ? response.json() : null;
}`,
    'src/Heading.jsx': `'use client';
export function Heading({ post }) {
  return <h1>{\`\${post.title} by \${post.author.display_name}\`}</h1>;
}`,
    'src/app/layout.jsx':
      'export default function Layout({ children }) { return <html><body>{children}</body></html>; }',
    'src/app/new/[id]/page.jsx': `import { headers } from 'next/headers';
import { notFound } from 'next/navigation';
import { getPost } from '../../../api';
import { Heading } from '../../../Heading';
export default async function Page({ params }) {
  const post = await getPost((await params).id, (await headers()).get('authorization'));
  if (!post) notFound();
  return <Heading post={post} />;
}`,
    'src/pages/old/[id].jsx': `import { getPost } from '../../api';
import { Heading } from '../../Heading';
export async function getServerSideProps({ params, req }) {
  const post = await getPost(params.id, req.headers.authorization);
  return post ? { props: { post } } : { notFound: true };
}
export default function Page({ post }) {
  return <Heading post={post} />;
}`,
  });
  await app.apply();
  app.flip("'Isograph'");
  const next = startNext(app, '--turbopack');
  onTestFinished(next.stop);
  const url = await next.url;

  const visit = async (path, authorization = token) => {
    const response = await fetch(new URL(path, url), { headers: { authorization } });
    return response.ok ? /<h1>(.*?)<\/h1>/.exec(await response.text())?.[1] : response.status;
  };
  for (const router of ['new', 'old']) {
    expect(await visit(`/${router}/1`)).toBe('Tides by Ada');
    expect(await visit(`/${router}/1`, 'Bearer other')).toBe(404);
    expect(await visit(`/${router}/99`)).toBe(404);
  }
  expect(new Set(server.reads)).toEqual(new Set(['GraphQL']));
});
