import react from '@vitejs/plugin-react';
import isograph from 'isograph-migrate/vite';
import { createLogger, createServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.js';
import { createLinkedApp } from '../support/scratch.js';
import { project, sources, startServer } from './blog.js';
import { edit, expectFastRefresh, expectText, queriesIn } from './fast-refresh.js';

let api, browser, app, vite, tab, logged;
beforeAll(async () => ([api, browser] = await Promise.all([startServer(), launchBrowser()])));
afterAll(() => Promise.all([api.close(), browser.close()]));
afterEach(async () => {
  await tab.page.close();
  await vite.close();
  app.remove();
});

async function open(prepare = () => {}) {
  app = createLinkedApp({
    ...project,
    ...sources(api.url, 'tsx'),
    'index.html': `<link rel="icon" href="data:,"><div id="root"></div>
      <script type="module" src="/src/main.tsx"></script>`,
    'src/main.tsx': `import { createRoot } from 'react-dom/client';
      import { App } from './App';
      createRoot(document.getElementById('root')).render(<App />);`,
  });
  prepare();
  logged = [];
  vite = await createServer({
    root: app.root,
    configFile: false,
    customLogger: { ...createLogger('silent'), error: (text) => logged.push(text) },
    plugins: [react(), isograph()],
    server: { host: '127.0.0.1', port: 0, fs: { strict: false } },
  });
  await vite.listen();
  tab = await openPage(browser);
  await tab.page.goto(vite.resolvedUrls.local[0]);
}

const overlay = () => tab.page.locator('vite-error-overlay .message-body').allTextContents();
const expectOverlay = (...texts) => expect.poll(overlay, { timeout: 30_000 }).toEqual(texts);

test('Fast Refresh shows an edited resolver and keeps the data; a new selection is fetched', async () => {
  await open();
  await expectFastRefresh(app, tab);
  expect(queriesIn(tab.requests)).toHaveLength(1);

  app.write({
    'src/Headline.tsx': app
      .read('src/Headline.tsx')
      .replace('{ title }', '{ title, likes }')
      .replace('toLowerCase()', 'concat(data.likes.toFixed(1))'),
  });
  await expectText(tab.page, 'h1', 'Tides7.0');
  expect(queriesIn(tab.requests)).toHaveLength(2);
  expect(await tab.page.evaluate(() => window.wasNotReloaded)).toBe(true);
  expect(tab.problems).toEqual([]);
});

test('compile errors show in the overlay until they are mended', async () => {
  await open(() => edit(app, 'src/Headline.tsx', '{ title }', '{ titel }'));
  await expectOverlay(expect.stringMatching(/`titel`.*`title`/s));
  edit(app, 'src/Headline.tsx', '{ titel }', '{ title }');
  await expectText(tab.page, 'h1', 'TIDES');
  await expectOverlay();
  // Vite's scan for packages must not fail for want of artifacts.
  expect(logged.filter((text) => !text.includes('`titel`'))).toEqual([]);

  edit(app, 'schema.graphql', 'authorName', 'writer');
  await expectOverlay(expect.stringContaining('`authorName`'));
  // An edit that is made meanwhile shows once the error is gone.
  edit(app, 'src/Headline.tsx', 'toUpperCase', 'toLowerCase');
  edit(app, 'schema.graphql', 'writer', 'authorName');
  await expectText(tab.page, 'h1', 'tides');
  await expectOverlay();
});

test('a package that only a field imports is found before the first request', async () => {
  await open(() => edit(app, 'src/Headline.tsx', 'import {', "import 'redux';\nimport {"));
  await expectText(tab.page, 'h1', 'TIDES');
  // Vite reloads the page for a package that it finds late.
  expect(tab.requests.filter(({ url }) => url.pathname === '/')).toHaveLength(1);
});
