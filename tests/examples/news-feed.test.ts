import { rmSync } from 'node:fs';
import type { Browser, Page, Route } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { copyExample, iso } from '../../scripts/start/scratch-copy.mjs';
import { launchBrowser, openPage, type WatchedPage } from '../support/browser.js';
import { bundle, serve, typeErrors } from './app.js';

let app: string;
let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  app = copyExample('news-feed', `news-feed-test-${process.pid}`);
  await iso(app, ['compile']);
  await bundle(app);
  browser = await launchBrowser();
});

beforeEach(async () => {
  server = await serve(app);
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  await server.close();
});

afterAll(async () => {
  await browser?.close();
  rmSync(app, { recursive: true, force: true });
});

async function openFeed() {
  const tab = await openPage(browser);
  const subscribed = tab.page.waitForResponse(
    (response) => response.headers()['content-type']?.startsWith('text/event-stream') ?? false,
  );
  await tab.page.goto(server.url);
  await tab.page.getByText('Night ferry').waitFor();
  await subscribed;
  return tab;
}

function operations({ requests }: WatchedPage, kind: string) {
  return requests
    .filter(({ url }) => url.pathname === '/graphql')
    .map(({ body }) => JSON.parse(body!))
    .filter(({ query }) => query.startsWith(kind));
}

/** The first word of each item's title. */
async function firstWords(page: Page) {
  const titles = await page.locator('article :is(h2, q)').allTextContents();
  return titles.map((title) => title.split(' ')[0]).join(' ');
}

async function publish(page: Page, headline: string) {
  await page.getByLabel('Headline').fill(headline);
  await page.getByLabel('Headline').press('Enter');
}

function remove(page: Page, headline: string) {
  return page.locator('article', { hasText: headline }).getByText('Delete').click();
}

async function loadedScripts({ requests }: WatchedPage) {
  const scripts = requests.filter(({ url }) => url.pathname.endsWith('.js'));
  return Promise.all(scripts.map(async ({ url }) => (await fetch(url)).text()));
}

/** Stops the next GraphQL request, for the test to let through or to answer. */
async function holdNextRequest(page: Page) {
  let hold: (route: Route) => void;
  const held = new Promise<Route>((resolve) => (hold = resolve));
  await page.route('**/graphql', (route) => hold(route), { times: 1 });
  return () => held;
}

test('the news feed passes tsc', () => {
  expect(typeErrors(app)).toEqual([]);
});

test('each page is one query, appended in order, until the feed ends', async () => {
  const tab = await openFeed();
  const { page } = tab;
  expect(await page.locator('article').count()).toBe(3);

  await page.getByText('Older news').click();
  await page.getByText('Rowers win').waitFor();
  await page.getByText('Older news').click();
  await page.getByText('You are all caught up.').waitFor();
  await page.getByText('empty depot').waitFor();

  expect(await firstWords(page)).toBe('Night Back Market Otters What Rowers Open-air The');
  expect(operations(tab, 'query').map(({ variables }) => variables.after)).toEqual([
    undefined,
    '3',
    '6',
  ]);
  expect(tab.problems).toEqual([]);
});

test("a poll's code loads only when a poll appears, with no query of its own", async () => {
  const tab = await openFeed();
  const hasPollCode = (script: string) => script.includes('Readers have voted');
  const before = await loadedScripts(tab);
  expect(before.some((script) => script.includes('Older news'))).toBe(true);
  expect(before.some(hasPollCode)).toBe(false);
  expect(operations(tab, 'query')).toHaveLength(1);

  await tab.page.getByText('Older news').click();
  await tab.page.getByText('A swimming pool').waitFor();

  expect((await loadedScripts(tab)).slice(before.length).some(hasPollCode)).toBe(true);
  const [, secondPage, ...more] = operations(tab, 'query');
  expect(secondPage.variables).toEqual({ first: 3, after: '3' });
  expect(more).toEqual([]);
  expect(tab.problems).toEqual([]);
});

test('a like shows before the server has it, and stays once it does', async () => {
  const { page, problems } = await openFeed();
  const like = page.getByRole('button', { name: 'Like' }).first();
  const held = await holdNextRequest(page);

  await like.click();
  const route = await held();
  await expect.poll(() => like.textContent()).toBe('Like · 43');

  await Promise.all([page.waitForEvent('requestfinished'), route.continue()]);
  expect(await like.textContent()).toBe('Like · 43');
  await page.reload();
  expect(await like.textContent()).toBe('Like · 43');
  expect(problems).toEqual([]);
});

test('a like that the server refuses is taken back', async () => {
  const { page, problems } = await openFeed();
  const like = page.getByRole('button', { name: 'Like' }).first();
  const held = await holdNextRequest(page);

  await like.click();
  const route = await held();
  await expect.poll(() => like.textContent()).toBe('Like · 43');

  await route.fulfill({ json: { data: null, errors: [{ message: 'Not now.' }] } });
  await page.getByRole('alert').waitFor();
  expect(await like.textContent()).toBe('Like · 42');
  expect(problems).toEqual([]);
});

const shows = (page: Page, words: string) =>
  expect.poll(() => firstWords(page), { timeout: 30_000 }).toBe(words);

test('a story is posted and others are deleted, on two pages of the feed, with no refetch', async () => {
  const tab = await openFeed();
  const { page } = tab;
  await page.getByText('Older news').click();
  await page.getByText('empty depot').waitFor();

  for (const change of [
    () => publish(page, 'Fog lifts'),
    () => remove(page, 'Market moves'),
    () => remove(page, 'Rowers win'),
  ]) {
    await Promise.all([page.waitForEvent('requestfinished'), change()]);
  }
  await shows(page, 'Fog Night Back Otters What');
  expect(operations(tab, 'query')).toHaveLength(2);

  await page.getByText('Older news').click();
  await shows(page, 'Fog Night Back Otters What Open-air The');
  await page.reload();
  await shows(page, 'Fog Night Back');
  expect(tab.problems).toEqual([]);
});

test('a post and a deletion show before the server has them, and are taken back if it refuses', async () => {
  const { page, problems } = await openFeed();
  const heldPost = await holdNextRequest(page);
  await publish(page, 'Fog lifts');
  const post = await heldPost();
  const heldDeletion = await holdNextRequest(page);
  await remove(page, 'Night ferry');
  const deletion = await heldDeletion();
  await shows(page, 'Fog Back Market');

  const refusal = { json: { data: null, errors: [{ message: 'Not now.' }] } };
  await post.fulfill(refusal);
  await shows(page, 'Back Market');
  await page.getByRole('alert').waitFor();
  expect(await page.getByLabel('Headline').inputValue()).toBe('Fog lifts');
  await deletion.fulfill(refusal);
  await shows(page, 'Night Back Market');
  expect(problems).toEqual([]);
});

test('what one tab publishes and deletes reaches another through one subscription', async () => {
  const [writer, reader] = [await openFeed(), await openFeed()];
  await publish(writer.page, 'Fog lifts');
  await shows(reader.page, 'Fog Night Back Market');
  await remove(writer.page, 'Night ferry');
  await shows(reader.page, 'Fog Back Market');
  await shows(writer.page, 'Fog Back Market');

  expect(operations(reader, 'subscription')).toHaveLength(1);
  expect(operations(reader, 'query')).toHaveLength(1);
  expect([...writer.problems, ...reader.problems]).toEqual([]);
});
