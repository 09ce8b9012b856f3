import { expect, test } from 'vitest';
import { createPageApp } from './support/app.js';

const hintFor = (record: string, id = 'id') => ({
  roots: { Page: { records: { [record]: 'post(id: $id)' }, variables: { id } } },
});
const withHook = { endpoint: undefined };
const statusesOf = async (app) =>
  (await app.plan()).roots.map(({ status, reason }) => reason?.message ?? status);

test.each([
  [
    'comes after an early return',
    'post',
    'if (query.isPending) return null;\n  const post = query.data;\n  return <h1>{post.title}</h1>;',
  ],
  ['has no name of its own', 'query.data', 'return <h1>{query.data?.title}</h1>;'],
])(
  "a hinted root whose record %s is swapped, with the hint's field",
  async (_name, record, rest) => {
    const page = `import { useQuery } from '@tanstack/react-query';
export function Page({ id }) {
  const query = useQuery({ queryKey: ['entry', id], queryFn: () => fetch(\`/api/entries/\${id}\`).then((r) => r.json()) });
  ${rest}
}`;
    const app = createPageApp({ 'src/Page.jsx': page }, hintFor(record));
    const { plan } = await app.apply();
    expect(plan.queries.map(({ field }) => field)).toEqual(['post(id: $id)']);
    expect(await statusesOf(app)).toEqual(['migrated']);
    expect((await app.finish()).finished.map(({ name }) => name)).toEqual(['Page']);
    expect(await statusesOf(app)).toEqual(['finished']);
  },
);

test("a root around a page repeats the page's `useParams`", async () => {
  const page = `import { useParams } from 'react-router';
export default function Page({ post }) {
  const { postId } = useParams();
  return <h1 id={postId}>{post.title}</h1>;
}`;
  const app = createPageApp(
    { 'src/Page.jsx': page },
    { ...withHook, ...hintFor('post', 'postId') },
  );
  await app.apply();
  expect(await statusesOf(app)).toEqual(['migrated']);
  expect(app.read('src/Page.jsx')).toMatch(
    /function PageRoot[^]*const \{ postId \} = useParams\(\);[^]*\{ id: postId \}/,
  );
});

test('a local that is spread on a migrated child is still a local', async () => {
  const page = `import { usePosts, useRoute } from 'state';
function Title({ post }) { return <b>{post.title}</b>; }
export function Page() {
  const { id } = useRoute();
  const { post } = usePosts();
  return post ? <p>{post.summary} <Title {...{ post }} /></p> : null;
}`;
  const app = createPageApp({ 'src/Page.jsx': page }, withHook);
  await app.apply();
  app.write({ 'isograph.migration.json': JSON.stringify(hintFor('post')) });
  await app.apply();
  expect(await statusesOf(app)).toEqual(['migrated']);
  expect(app.read('src/Page.iso.jsx')).toMatch(/field Post.pageData \{[^}]*summary/);
});

test('a root that reads with a hook is told of credentials until its environment has some', async () => {
  const app = createPageApp(
    {
      'src/Page.jsx': 'export const Page = ({ id, post }) => <h1 id={id}>{post?.title}</h1>;',
      'src/save.js': `export const save = () => fetch('/api/save', { method: 'POST', credentials: 'include' });`,
      'src/main.jsx': `import { createRoot } from 'react-dom/client';\nimport { Page } from './Page';\ncreateRoot(document.body).render(<Page id="1" />);`,
    },
    hintFor('post'),
  );
  await app.apply();
  const codes = async () => (await app.plan()).roots[0].openPoints.map(({ code }) => code);
  expect(await codes()).toContain('credentials');
  const file = 'src/isographEnvironment.js';
  app.write({ [file]: app.read(file).replace('signal,\n', "signal,\ncredentials: 'include',\n") });
  expect(await codes()).not.toContain('credentials');
});
