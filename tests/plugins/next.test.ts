import { compileProject, loadConfig } from 'isograph-migrate/compiler';
import withIsograph from 'isograph-migrate/next';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.js';
import { checkout, createLinkedApp } from '../support/scratch.js';
import { project, sources, startServer } from './blog.js';
import { expectFastRefresh } from './fast-refresh.js';
import { startNext, turbopackRoot } from './next-server.js';

let api, browser, app, next;
beforeAll(async () => ([api, browser] = await Promise.all([startServer(), launchBrowser()])));
afterAll(() => Promise.all([api.close(), browser.close()]));
afterEach(async () => {
  await next?.stop();
  app?.remove();
});

const routers = {
  app: {
    'src/app/layout.tsx': `export default function Layout({ children }) {
      return <html lang="en"><body>{children}</body></html>;
    }`,
    'src/app/page.tsx': "export { App as default } from '../App';",
  },
  pages: { 'src/pages/index.tsx': "export { App as default } from '../App';" },
};

test.each([
  ['--turbopack', 'app'],
  ['--webpack', 'pages'],
])('next dev %s serves the %s router in StrictMode, with Fast Refresh', async (bundler, router) => {
  const config = { reactStrictMode: true, turbopack: { root: turbopackRoot() } };
  app = createLinkedApp({
    ...project,
    ...sources(api.url, 'tsx'),
    ...routers[router],
    'public/favicon.ico': '',
    'next.config.js': `const withIsograph = require('isograph-migrate/next');
      module.exports = withIsograph(${JSON.stringify(config)});`,
  });
  expect((await compileProject(loadConfig(app.root))).ok).toBe(true);
  next = startNext(app, bundler);
  const url = await next.url;
  const tab = await openPage(browser);
  await tab.page.goto(url, { timeout: 90_000 });
  await expectFastRefresh(app, tab);
  // Next's own dev client fails on this message if it comes before the router is up.
  expect(tab.problems.filter((text) => !text.includes('isrManifest'))).toEqual([]);
});

test("keeps the app's own settings, whether its config is an object, a promise or a function", async () => {
  const own = {
    basePath: '/blog',
    webpack: (config) => ({ ...config, name: 'own' }),
    turbopack: { rules: { '*.svg': { loaders: ['svg'] } }, resolveAlias: { a: 'b' } },
  };
  const results = [
    withIsograph(own),
    await withIsograph(Promise.resolve(own)),
    await withIsograph(async (basePath) => ({ ...own, basePath }))('/blog'),
  ];
  for (const result of results) {
    expect(result).toMatchObject({ basePath: '/blog', turbopack: own.turbopack });
    expect(Object.keys(result.turbopack.rules)).toHaveLength(2);
    const config = result.webpack({ module: { rules: [] }, resolve: {} }, { dir: checkout });
    expect(config).toMatchObject({ name: 'own', module: { rules: [{ enforce: 'pre' }] } });
  }
});
