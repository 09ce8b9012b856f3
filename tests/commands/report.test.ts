import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { layOut, nodeHeight } from '../../dist/codemods/report/layout.js';
import { blog, createBlog } from '../safety/blog.js';
import { launchBrowser, openPage } from '../support/browser.js';

const browser = launchBrowser();
afterAll(async () => (await browser).close());

const markup = `</pre></script><img src=x onerror=alert(1)>`;
const oddFolder = process.platform === 'win32' ? "a&amp;'b" : `"><img src=x>&amp;`;

test("the report shows each component's diff or reason, and the user's text as text", async () => {
  const app = createBlog({
    'src/Avatar.jsx': blog['src/Avatar.jsx'].replace('/>;', `/>; // ${markup}`),
    [`src/${oddFolder}/About.jsx`]: `import { share } from 'social';
export const About = ({ user }) => <p onClick={() => share(user)}>{user.full_name}</p>; // ${markup}
`,
  });
  expect((await app.iso('migrate', 'plan', '--html', 'out/plan.html')).status).toBe(0);
  const { page, problems, requests } = await openPage(await browser);
  await page.setContent(app.read('out/plan.html'));
  const detail = () => page.locator('article:visible').innerText();

  expect(await detail()).toContain('src/Avatar.jsx');
  expect(await detail()).toContain('field User.Avatar @component');
  expect(await detail()).toContain(markup);

  await page.locator('svg a.blocked', { hasText: 'About' }).click();
  expect(await detail()).toContain(`src/${oddFolder}/About.jsx:2:`);
  expect(await detail()).toContain(markup);
  expect(await page.locator('article:visible mark').innerText()).toBe('user');

  await page.getByRole('button', { name: '1 ready' }).click();
  expect(await page.locator('svg:visible a:not(.dimmed) text').allTextContents()).toEqual([
    'Avatar',
  ]);
  expect(await page.locator('img').count()).toBe(0);
  expect([problems, requests]).toEqual([[], []]);
});

test('the terminal and the report group by page, with what each reads and writes', async () => {
  const app = createBlog(
    {
      'src/Story.jsx': `import useSWR from 'swr';
import { Card } from './Card';
export function Story({ id }) {
  const { data: post, mutate } = useSWR('/posts/' + id);
  const star = () => fetch('/stars', { method: 'POST' }).then(() => mutate());
  return <main onClick={star}><Card post={post} /></main>;
}`,
      'src/App.jsx': `import { Route } from 'react-router';
import { Story } from './Story';
export const App = () => <Route path="/read/:id" element={<Story />} />;`,
    },
    { 'src/Avatar.jsx': blog['src/Avatar.jsx'], 'src/Card.jsx': blog['src/Card.jsx'] },
  );
  const { stdout } = await app.iso('migrate', 'plan', '--html', 'plan.html');
  expect(stdout).toContain(`Pages
  /read/:id  Story  src/Story.jsx
    shows   Avatar, Card and Story (0 of 3 migrated)
    reads   useSWR: GET /posts/:id
    writes  fetch: POST /stars, then invalidates the cache
`);
  expect(stdout.match(/is blocked \(loads-own-data\)/g)).toHaveLength(1);

  const { page } = await openPage(await browser);
  await page.setContent(app.read('plan.html'));
  expect((await page.locator('.page').innerText()).replace(/\s+/g, ' ')).toContain(
    'Shows Avatar Card Story Reads useSWR GET /posts/:id Writes fetch POST /stars then invalidates the cache',
  );
  expect(await page.locator('svg path[data-ends]').count()).toBe(2);
});

test('progress names a migrated component that still loads a record', async () => {
  const source = `import useSWR from 'swr';
export function Pick({ user }) {
  const { data: post } = useSWR('/posts/first');
  return <p>{user.full_name} likes {post.title}</p>;
}`;
  const app = createBlog({}, { 'src/Pick.jsx': source });
  expect((await app.iso('migrate', 'apply')).status).toBe(0);
  const { stdout } = await app.iso('migrate', 'plan');
  expect(stdout).toContain('Migrated, but still on REST data for lack of a root: Pick');
});

/** A chain of components, the last of which renders some leaves. */
function tree(depth, leaves) {
  const component = (name, children) => `export function ${name}({ user }) {
  return <p>{user.full_name}${children.map((child) => `<${child} user={user} />`).join('')}</p>;
}`;
  const names = Array.from({ length: leaves }, (_, index) => `UserLeafNumber${index}`);
  const chain = Array.from({ length: depth }, (_, index) =>
    component(`UserLevel${index}`, index + 1 < depth ? [`UserLevel${index + 1}`] : names),
  );
  return [...chain, ...names.map((name) => component(name, []))].join('\n');
}

test.each([
  { shape: 'deep', depth: 9, leaves: 2, isShrunk: false },
  { shape: 'wide', depth: 2, leaves: 12, isShrunk: false },
  { shape: 'deep and wide', depth: 7, leaves: 12, isShrunk: true },
])('a $shape graph fits its panel at 1280 px', async ({ depth, leaves, isShrunk }) => {
  const app = createBlog({ 'src/Tree.jsx': tree(depth, leaves) });
  expect((await app.iso('migrate', 'plan', '--html', 'plan.html')).status).toBe(0);
  const { page } = await openPage(await browser, { viewport: { width: 1280, height: 800 } });
  await page.setContent(app.read('plan.html'));
  const overflow = () => page.locator('.graph').evaluate((it) => it.scrollWidth - it.clientWidth);
  const zoom = page.getByLabel('Show at full size');

  expect(await page.locator('svg a', { hasText: /User(Level|Leaf)/ }).count()).toBe(depth + leaves);
  expect(await overflow()).toBe(0);
  expect(await zoom.isVisible()).toBe(isShrunk);
  if (isShrunk) {
    await zoom.check();
    expect(await overflow()).toBeGreaterThan(0);
  }
});

test('any graph is drawn whole, cycles included, with no two nodes overlapping', () => {
  const links = fc.array(fc.array(fc.nat(25), { maxLength: 4 }), { maxLength: 24, size: 'max' });
  const property = fc.property(links, (lists) => {
    const nodes = lists.map((list, id) => ({
      id: `${id}`,
      width: 60 + id,
      children: list.map(String),
    }));
    const drawings = layOut(nodes);
    expect(drawings.flatMap((drawing) => drawing.nodes)).toHaveLength(nodes.length);
    expect(drawings.flatMap(({ edges }) => edges)).toHaveLength(
      lists.flatMap((list, id) => [...new Set(list)].filter((to) => to !== id && to < lists.length))
        .length,
    );
    for (const { nodes, width, height } of drawings) {
      const overlaps = (a, b) =>
        a !== b && a.x <= b.x && b.x < a.x + a.width && Math.abs(a.y - b.y) < nodeHeight;
      const isOutside = ({ x, y, width: own }) =>
        x + own > width || y < nodeHeight / 2 || y + nodeHeight / 2 > height;
      expect(nodes.filter((a) => isOutside(a) || nodes.some((b) => overlaps(a, b)))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});
