import { expect } from 'vitest';

const patience = { timeout: 30_000 };

export function edit(app, file, from, to) {
  const text = app.read(file);
  expect(text).toContain(from);
  app.write({ [file]: text.replace(from, to) });
}

export function expectText(page, selector, text) {
  return expect.poll(() => page.locator(selector).allTextContents(), patience).toEqual([text]);
}

export function queriesIn(requests) {
  return requests.filter(({ method, url }) => method === 'POST' && url.pathname === '/graphql');
}

/** Edits the resolvers of the open page, which must follow with no reload and no new query. */
export async function expectFastRefresh(app, { page, requests }) {
  await expectText(page, 'main button', 'by Mina, 0');
  await page.evaluate(() => (window.wasNotReloaded = true));
  // A page that the server rendered sends its query, and takes clicks, only as it is hydrated.
  await page.waitForFunction(() =>
    Object.keys(document.querySelector('main button')).some((key) => key.startsWith('__react')),
  );
  expect(queriesIn(requests)).toHaveLength(1);
  await page.click('main button');
  await page.click('aside button');

  edit(app, 'src/Byline.tsx', '`by ', '`written by ');
  await expectText(page, 'main button', 'written by Mina, 1');
  await expectText(page, 'aside button', 'written by Ravi, 1');

  // Other hooks than before: React starts the component afresh.
  edit(app, 'src/Byline.tsx', 'const [clicks', 'useState(null);\n  const [clicks');
  await expectText(page, 'main button', 'written by Mina, 0');

  edit(app, 'src/Headline.tsx', 'toUpperCase', 'toLowerCase');
  await expectText(page, 'h1', 'tides');

  expect(await page.evaluate(() => window.wasNotReloaded)).toBe(true);
  expect(queriesIn(requests)).toHaveLength(1);
}
