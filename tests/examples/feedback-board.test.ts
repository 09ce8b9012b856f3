import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { copyExample, iso } from '../../scripts/start/scratch-copy.mjs';
import { launchBrowser } from '../support/browser.js';
import { bundle, serve, typeErrors } from './app.js';
import { browse, dataRequests, takePart, visit, type Snapshots, type Strategy } from './walk.js';

// One copy of the app goes through the whole journey. Each stage builds on the one before.
let app: string;
let browser: Browser;
let original: Snapshots;

beforeAll(async () => {
  app = copyExample('feedback-board', `feedback-board-test-${process.pid}`);
  browser = await launchBrowser();
  await bundle(app);
  const server = await serve(app);
  const { page, problems } = await visit(browser, server.url, 'Legacy');
  original = { ...(await browse(page)), ...(await takePart(page)) };
  await server.close();
  expect(problems).toEqual([]);
});

afterEach(async () => {
  vi.unstubAllEnvs();
  await Promise.all(browser.contexts().map((context) => context.close()));
});

afterAll(async () => {
  await browser?.close();
  rmSync(app, { recursive: true, force: true });
});

async function open(strategy: Strategy, path = '', prepare?: (page: Page) => Promise<void>) {
  const server = await serve(app);
  onTestFinished(() => server.close());
  return visit(browser, server.url + path, strategy, prepare);
}

/** Walks the app as it is now, and returns the requests of the part that changes no data. */
async function expectSameAsOriginal(strategy: Strategy) {
  const tab = await open(strategy);
  const browsed = await browse(tab.page);
  const whileBrowsing = dataRequests(tab);
  expect({ ...browsed, ...(await takePart(tab.page)) }).toEqual(original);
  expect(tab.problems).toEqual([]);
  return { whileBrowsing, inAll: dataRequests(tab) };
}

async function plan() {
  return JSON.parse(await iso(app, ['migrate', 'plan', '--json']));
}

async function componentsThatAre(wanted: string) {
  const { components } = await plan();
  return components.filter(({ status }) => status === wanted).map(({ name }) => name);
}

async function choose(page: Page, strategy: Strategy) {
  await page.getByRole('button', { name: strategy, exact: true }).click();
  await page.getByRole('button', { name: strategy, pressed: true }).waitFor();
}

describe('with only the leaves migrated', () => {
  beforeAll(async () => {
    await iso(app, ['migrate', 'apply']);
    await bundle(app);
  });

  test('the DOM is the same as before, and no GraphQL request is sent', async () => {
    expect(await componentsThatAre('migrated')).toContain('LikeButton');
    expect(await componentsThatAre('migrated')).not.toContain('PostCard');
    const { inAll } = await expectSameAsOriginal('Legacy');
    expect(inAll.graphql).toEqual([]);
  });
});

describe('fully migrated', () => {
  beforeAll(async () => {
    await iso(app, ['migrate', 'apply', '--all']);
    await bundle(app);
  });

  test('every component is migrated, and both roots are made from their hints', async () => {
    const { components, roots } = await plan();
    expect(components.length).toBeGreaterThanOrEqual(16);
    expect(components.filter(({ status }) => status !== 'migrated')).toEqual([]);
    expect(roots.map(({ name, status }) => `${name} ${status}`)).toEqual([
      'BoardPage migrated',
      'PostPage migrated',
    ]);
  });

  test('tsc finds nothing but a planted unselected field and a missing parameter', async () => {
    const file = join(app, 'src/mistakes.tsx');
    writeFileSync(file, mistakes);
    onTestFinished(async () => {
      rmSync(file);
      await iso(app, ['compile']);
    });
    await iso(app, ['compile']);
    expect(typeErrors(app)).toEqual([
      expect.stringMatching(/^src\/mistakes.tsx\(8,.*Property 'body' does not exist/),
      expect.stringMatching(/^src\/mistakes.tsx\(20,.*'\{\}' is not assignable.*Property 'id'/s),
    ]);
  });

  test("under 'Legacy' the DOM is the same, and no GraphQL request is sent", async () => {
    const { inAll } = await expectSameAsOriginal('Legacy');
    expect(inAll.graphql).toEqual([]);
  });

  test("under 'Isograph' the DOM is the same, from one query a page and no REST read", async () => {
    expectOneQueryPerPage(await expectSameAsOriginal('Isograph'));
  });

  test("under 'Shadow' the DOM is the same, and no mismatch is listed", async () => {
    const tab = await open('Shadow', '', async (page) => {
      // REST answers last, so the response meets the null that the app's store starts with.
      const shadowed = page.waitForResponse('**/graphql').then((response) => response.finished());
      await page.route('**/api/posts', (route) => shadowed.then(() => route.fallback()));
    });
    expect(original).toMatchObject(await browse(tab.page));
    await tab.page.waitForLoadState('networkidle');
    expect(dataRequests(tab).graphql.length).toBeGreaterThanOrEqual(3);
    expect(await tab.page.getByLabel('Migration').innerText()).toContain('No mismatch');
    expect(tab.problems).toEqual([]);
  });

  test("'Shadow' lists the mismatch that the server plants, and shows REST's value", async () => {
    vi.stubEnv('PLANT_MISMATCH', '1');
    const { page, problems } = await open('Legacy');
    await page.getByText('Dark theme').waitFor();
    await choose(page, 'Shadow');

    const list = page.getByLabel('Mismatches');
    await list.waitFor();
    expect(await list.locator('li').allTextContents()).toEqual([
      'posts.0.likeCount: 128 in REST, 129 in GraphQL',
    ]);
    expect(await page.getByLabel('Like Keep editing').textContent()).toBe('128');
    expect(problems).toEqual([]);
  });

  test.each([
    ['Legacy', 'Isograph'],
    ['Isograph', 'Legacy'],
  ] as const)(
    "text, focus and scroll survive a busy Redux store and flips from '%s' to '%s' and back",
    async (first, second) => {
      const { page, problems } = await open(first, 'posts/1');
      const views = () => page.locator('.views').textContent();
      await page.getByRole('button', { name: 'Busy Redux' }).click();
      const input = await page.getByLabel('Comment').elementHandle();
      await input.focus();
      const scrollY = await page.evaluate(() => (scrollTo(0, 10_000), window.scrollY));
      expect(scrollY).toBeGreaterThan(0);

      for (const [turn, word] of ['Still ', 'typing ', 'right ', 'here'].entries()) {
        const strategy = turn % 2 === 0 ? second : first;
        await Promise.all([choose(page, strategy), page.keyboard.type(word, { delay: 40 })]);
        // Only Redux counts the busy views, so the figure tells which source is on screen.
        const shown = expect.poll(views);
        await (strategy === 'Isograph' ? shown : shown.not).toBe('1,840 views');
      }

      expect(await input.inputValue()).toBe('Still typing right here');
      expect(await input.evaluate((element) => element === document.activeElement)).toBe(true);
      expect(await page.evaluate(() => window.scrollY)).toBe(scrollY);
      expect(problems).toEqual([]);
    },
  );

  test('a like under one strategy shows under the other', async () => {
    const { page, problems } = await open('Isograph');
    const like = page.getByLabel('Like Share links');
    const count = expect.poll(() => like.textContent());

    await like.click();
    await count.toBe('42');
    await choose(page, 'Legacy');
    await count.toBe('42');
    await like.click();
    await count.toBe('41');
    await Promise.all([page.waitForResponse('**/graphql'), choose(page, 'Isograph')]);
    await count.toBe('41');
    expect(problems).toEqual([]);
  });
});

describe('after finish', () => {
  beforeAll(async () => {
    const file = join(app, 'isograph.migration.json');
    const settings = JSON.parse(readFileSync(file, 'utf8'));
    settings.accept.push('page-size:Post.comments');
    writeFileSync(file, JSON.stringify(settings));
    await iso(app, ['migrate', 'finish']);
    await bundle(app);
  });

  test('nothing imports the migration API, and tsc passes', () => {
    const sources = readdirSync(join(app, 'src'), { recursive: true, encoding: 'utf8' });
    const importing = (entry: string) =>
      sources
        .filter((file) => /\.tsx?$/.test(file))
        .filter((file) => readFileSync(join(app, 'src', file), 'utf8').includes(entry));
    expect(importing('isograph-migrate/runtime')).toContain(join('pages', 'PostPage.tsx'));
    expect(importing('isograph-migrate/migrate')).toEqual([]);
    expect(typeErrors(app)).toEqual([]);
  });

  test('the DOM is the same, from one query a page, whatever the switch says', async () => {
    expectOneQueryPerPage(await expectSameAsOriginal('Legacy'));
  });
});

function expectOneQueryPerPage({ whileBrowsing, inAll }) {
  // The walk sees the board and two posts. Going back to the board finds its data in the store.
  expect(whileBrowsing).toEqual({
    graphql: ['query boardPageQuery', 'query postPageQuery', 'query postPageQuery'],
    rest: [],
  });
  expect(inAll.rest).toEqual([
    'PUT /api/posts/3/like',
    'DELETE /api/posts/3/like',
    'POST /api/posts/3/comments',
  ]);
}

const mistakes = `import { iso } from '@iso';
import { useLazyReference } from 'isograph-migrate/runtime';

export const teaser = iso(\`
  field Post.teaser {
    title
  }
\`)(({ data }) => data.title + data.body);

export const preview = iso(\`
  field Query.preview($id: ID!) {
    post(id: $id) {
      teaser
    }
  }
\`)(({ data }) => data.post?.teaser);

export function usePreviews() {
  useLazyReference(iso(\`entrypoint Query.preview\`), { id: '1' });
  useLazyReference(iso(\`entrypoint Query.preview\`), {});
}
`;
