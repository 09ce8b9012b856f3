import { compileProject, loadConfig } from 'isograph-migrate/compiler';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startNext, turbopackRoot } from '../plugins/next-server.js';
import { launchBrowser, openPage } from '../support/browser.js';
import { createLinkedApp } from '../support/scratch.js';
import { expectEditsKeepTyping } from './editing.js';
import { components, schema, tsconfig } from './shop.js';

let browser, app, next;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(async () => {
  await Promise.all([browser.close(), next?.stop()]);
  app?.remove();
});

test('a migrated Next app keeps typed text while its JSX and selections are edited', async () => {
  app = createLinkedApp({
    ...components,
    'schema.graphql': schema,
    'tsconfig.json': tsconfig,
    'package.json': JSON.stringify({
      dependencies: { next: '*', react: '^19', 'isograph-migrate': '*' },
      devDependencies: { 'eslint-plugin-react-hooks': '*' },
    }),
    'next.config.js': `module.exports = ${JSON.stringify({ turbopack: { root: turbopackRoot() } })};\n`,
    'public/favicon.ico': '',
    'src/app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}
`,
    'src/app/page.tsx': "export { default } from '../App';\n",
  });
  expect(await app.iso('init', '--schema', 'schema.graphql')).toMatchObject({ status: 0 });
  expect(await app.iso('migrate', 'apply', '--all', '--no-type-check')).toMatchObject({
    status: 0,
  });

  next = startNext(app, '--turbopack');
  const { page } = await openPage(browser);
  await page.goto(await next.url);
  // What `iso compile --watch` does beside `next dev`.
  await expectEditsKeepTyping(app, page, () => compileProject(loadConfig(app.root)));
}, 240_000);
