import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';

export interface SentRequest {
  readonly method: string;
  readonly url: URL;
  readonly body: string | null;
}

export interface WatchedPage {
  readonly page: Page;
  /** Console errors and warnings, uncaught exceptions, and requests that tried to leave loopback. */
  readonly problems: string[];
  readonly requests: SentRequest[];
}

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const applications = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => {
    const folder = process.env[name];
    return folder ? [join(folder, 'Google/Chrome/Application/chrome.exe')] : [];
  }),
];
const loopback = ['localhost', '127.0.0.1', '[::1]'];

/** Starts `CHROME_PATH`, else an installed Chrome or Chromium. */
export async function launchBrowser(): Promise<Browser> {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    // Covers what `openPage` can't intercept: the browser's own traffic, and preconnects.
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1',
  ];
  const executablePath = process.env.CHROME_PATH || findInstalled();
  if (!executablePath)
    throw new Error('No browser found. Install Chrome or Chromium, or set CHROME_PATH.');
  return chromium.launch({ executablePath, args });
}

/** Opens a page in a context of its own, and records what it sends and what goes wrong in it. */
export async function openPage(
  browser: Browser,
  options?: BrowserContextOptions,
): Promise<WatchedPage> {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(90_000);
  const problems: string[] = [];
  const requests: SentRequest[] = [];

  page.on('console', (message) => {
    if (message.type() === 'error' || message.type() === 'warning') problems.push(message.text());
  });
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
  page.on('request', (request) => {
    requests.push({
      method: request.method(),
      url: new URL(request.url()),
      body: request.postData(),
    });
  });
  await page.route(
    (url) => !loopback.includes(url.hostname),
    (route) => {
      problems.push(`Blocked a request to ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, problems, requests };
}

function findInstalled(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...onPath, ...applications].find((file) => existsSync(file));
}
