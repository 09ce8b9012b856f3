// `init`, `apply`, the flip and `finish`, in a browser, against REST and GraphQL on loopback.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.js';
import { createPageApp } from './support/app.js';
import { brokenId, startServer, type Server } from './support/server.js';
import { lists, sources } from './support/sources.js';

let browser;
let server: Server;
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer()]);
});
afterAll(async () => {
  await browser.close();
  server.close();
});

const numericIds = { values: { ID: 'number' } };

async function open(app, before?: () => void) {
  server.reset();
  server.script = await app.bundle();
  const { page, problems } = await openPage(browser);
  onTestFinished(() => page.close());
  if (before) await page.addInitScript(before);
  const messages: string[] = [];
  page.on('console', (message) => messages.push(message.text()));
  await page.goto(server.origin);
  return {
    page,
    problems,
    messages,
    shows: (text) => expect.poll(() => page.locator('main').allTextContents()).toEqual([text]),
    click: (name) => page.getByRole('button', { name }).click(),
    async go(id) {
      await page.getByLabel('Post').fill(id);
      await page.getByLabel('Post').press('Enter');
    },
  };
}

async function readAndWrite(app) {
  const release = server.hold();
  const { page, shows, click, go } = await open(app);
  await shows('Loading');
  release();
  await shows('Tides by Ada (in review) 0 likes');
  await click('0 likes');
  await shows('Tides by Ada (in review) 1 likes');
  await go('2');
  await shows('Comets by Ada 0 likes');
  await go('99');
  await shows('No such post');
  await go(brokenId);
  await shows('Failed with 500');
  server.outage = 503;
  await go('3');
  await shows('Failed with 503');
  await page.close();
}

async function pageThrough(app) {
  const { page, shows, click } = await open(app);
  await shows('Tides, Comets of 3Next One TwoMore');
  await click('Next');
  await click('More');
  await shows('Moss of 3 One Two Three');
  await page.close();
}

const writesOf = ({ pages }) =>
  new Set(
    pages.flatMap(({ writes }) => writes.flatMap(({ requests }) => requests.map(JSON.stringify))),
  );

/** At each stage the app must show the same, and send as many reads. */
async function goThrough(files, visit) {
  const app = createPageApp(files, numericIds);
  await visit(app);
  const { length } = server.reads;
  const expectReads = async (kind) => {
    await visit(app);
    expect(server.reads).toEqual(Array(length).fill(kind));
  };

  const { plan: before } = await app.apply();
  const plan = await app.plan();
  expect(writesOf(plan)).toEqual(writesOf(before));
  expect(plan.queries.map(({ reason, status }) => reason?.message ?? status)).toContain('migrated');
  expect(plan.components.filter(({ status }) => status !== 'migrated')).toEqual([]);
  expect((await app.apply()).changes).toEqual([]);
  await expectReads('REST');

  app.flip("'Isograph'");
  await expectReads('GraphQL');

  const { refused } = await app.finish();
  expect(refused).toEqual([]);
  expect(Object.values(app.snapshot()).join()).not.toMatch(/strategyOf|migrationStrategy/);
  await expectReads('GraphQL');
}

test.each(Object.keys(sources))('a page over %s behaves alike after each line', (name) =>
  goThrough(sources[name], readAndWrite),
);

test('lists keep paging, by offset and by cursor', () => goThrough(lists, pageThrough));

const [invalidating, overAxios] = Object.values(sources);

test('a flag flips a page either way, and what was typed stays', async () => {
  const app = createPageApp(invalidating, numericIds);
  await app.apply();
  app.flip("globalThis.flag ?? 'Legacy'");
  const { page, shows, click } = await open(app);
  await page.getByLabel('Note').fill('A draft');
  for (const [likes, flag] of ['Isograph', 'Legacy'].entries()) {
    await page.evaluate((value) => void Object.assign(globalThis, { flag: value }), flag);
    await click(`${likes} likes`);
    await shows(`Tides by Ada (in review) ${likes + 1} likes`);
    expect(await page.getByLabel('Note').inputValue()).toBe('A draft');
  }
  expect(server.reads).toEqual(['REST', 'GraphQL', 'REST']);
});

test('ISOGRAPH_STRATEGY overrides the strategy module', async () => {
  const app = createPageApp(invalidating, numericIds);
  await app.apply();
  const { shows } = await open(
    app,
    () => void Object.assign(globalThis, { ISOGRAPH_STRATEGY: 'Isograph' }),
  );
  await shows('Tides by Ada (in review) 0 likes');
  expect(server.reads).toEqual(['GraphQL']);
});

test.each([
  [
    'that it found no difference',
    invalidating,
    numericIds,
    /compared GET \/api\/posts\/1 .*: no difference/,
  ],
  ['each value that differs', overAxios, {}, /they differ:\n {2}\.id: REST has 1, and GraphQL "1"/],
])("'Shadow' shows REST's data, and says %s", async (_name, files, settings, report) => {
  const app = createPageApp(files, settings);
  await app.apply();
  app.flip("'Shadow'");
  const { shows, messages } = await open(app);
  await shows('Tides by Ada (in review) 0 likes');
  await expect.poll(() => messages.join('\n')).toMatch(report);
  expect(server.reads.toSorted()).toEqual(['GraphQL', 'REST']);
});
