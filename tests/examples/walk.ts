// What a visitor does on the feedback board. Each walk returns the app's HTML after every step.
import type { Browser, Page } from 'playwright-core';
import { openPage, type WatchedPage } from '../support/browser.js';

export type Strategy = 'Legacy' | 'Shadow' | 'Isograph';
export type Snapshots = Record<string, string>;

export async function visit(
  browser: Browser,
  url: string,
  strategy: Strategy,
  prepare?: (page: Page) => Promise<void>,
) {
  const tab = await openPage(browser, { viewport: { width: 1000, height: 500 } });
  await tab.page.addInitScript((name) => sessionStorage.setItem('strategy', name), strategy);
  await prepare?.(tab.page);
  await tab.page.goto(url);
  return tab;
}

/** The data requests so far: `GET /api/posts` for REST, `query BoardPage` for GraphQL. */
export function dataRequests({ requests }: WatchedPage) {
  return {
    rest: requests
      .filter(({ url }) => url.pathname.startsWith('/api/'))
      .map(({ method, url }) => `${method} ${url.pathname}`),
    graphql: requests
      .filter(({ url }) => url.pathname === '/graphql')
      .map(({ body }) => /^\w+ \w+/.exec(JSON.parse(body!).query)![0]),
  };
}

function recorder(page: Page) {
  const snapshots: Snapshots = {};
  async function see(step: string, selector: string) {
    await page.locator(selector).waitFor();
    // One tag a line, so that a failure shows a readable diff.
    snapshots[step] = (await page.innerHTML('#app')).replaceAll('><', '>\n<');
  }
  return { snapshots, see };
}

/** Starts on the board, and changes no data. */
export async function browse(page: Page): Promise<Snapshots> {
  const { snapshots, see } = recorder(page);
  await see('the board', 'text=Dark theme');

  await page.getByLabel('Order').selectOption('Newest');
  await see('newest first', 'li.post:first-child >> text=Paste a spreadsheet');
  await page.getByRole('searchbox').fill('no such thing');
  await see('an empty search', 'text=No request matches');
  await page.getByRole('searchbox').fill('OFFLINE');
  await see('a search', 'li.post:only-child');

  await page.getByRole('link', { name: 'Keep editing' }).click();
  await see('a post', 'text=Show 1 earlier comment');
  await page.getByText('Show 1 earlier comment').click();
  await page.getByLabel('Comment').fill('A draft');
  await see('all comments and a draft', 'button.primary:enabled');

  await page.getByRole('link', { name: 'Feedback board' }).click();
  await see('the board again', 'text=Dark theme');
  await page.getByRole('link', { name: 'Share links' }).click();
  await see('a post with no assignee, milestone or comment', 'text=Nobody yet');
  await page.getByRole('link', { name: 'Feedback board' }).click();
  // The post has a like button too, and stays on screen until the board is ready.
  await page.getByRole('searchbox').waitFor();
  return snapshots;
}

/** Starts on the board, and likes and comments. */
export async function takePart(page: Page): Promise<Snapshots> {
  const { snapshots, see } = recorder(page);

  await page.getByLabel('Like Share links').click();
  await see('liked on the board', '.like[aria-pressed=true]:text-is("42")');

  await page.getByRole('link', { name: 'Share links' }).click();
  await see('the liked post', 'article .like:text-is("42")');
  await page.getByLabel('Like Share links').click();
  await see('unliked on its page', '.like[aria-pressed=false]:text-is("41")');

  await page.getByLabel('Comment').fill('A week would do.');
  await page.getByLabel('Comment').press('Enter');
  await page.locator('input[value=""]').waitFor();
  await see('commented', '.comment >> text=A week would do.');

  await page.getByRole('link', { name: 'Feedback board' }).click();
  await see('the board afterwards', 'li.post:has-text("Share links") >> text=1 comment');
  return snapshots;
}
