import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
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

/** Starts `CHROME_PATH`, else an installed Chrome or Chromium, else the build in node_modules. */
export async function launchBrowser(): Promise<Browser> {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    // Covers what `openPage` can't intercept: the browser's own traffic, and preconnects.
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1',
  ];
  const installed = process.env.CHROME_PATH || findInstalled();
  if (installed) return chromium.launch({ executablePath: installed, args });

  const folder = unpackBundled();
  return chromium.launch({
    executablePath: join(folder, 'chromium'),
    args,
    env: {
      ...process.env,
      LD_LIBRARY_PATH: [join(folder, 'lib'), process.env.LD_LIBRARY_PATH]
        .filter(Boolean)
        .join(delimiter),
      FONTCONFIG_FILE: join(folder, 'portable-fonts.conf'),
    },
  });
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

/** Unpacks the browser with the libraries and fonts that a bare Linux lacks, once per build. */
function unpackBundled(): string {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error(
      'No browser found, and the bundled one runs only on x64 Linux. Install Chrome or Chromium, or set CHROME_PATH.',
    );
  }
  const entry = createRequire(import.meta.url).resolve('@sparticuz/chromium');
  const archives = join(dirname(entry), '../../bin');
  const build = statSync(join(archives, 'chromium.br')).size;
  const folder = join(archives, '../../../.cache', `chromium-${build}`);
  if (existsSync(folder)) return folder;

  // Test files start side by side, so each unpacks on its own and the first rename wins.
  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}-`);
  try {
    inflateInto(staging, archives);
    writeFileSync(join(staging, 'portable-fonts.conf'), fontConfig);
    renameSync(staging, folder);
  } catch (error) {
    rmSync(staging, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

// The package's own unpacking writes straight to the shared temp folder, and leaves the libraries
// out unless it finds itself on AWS Lambda.
function inflateInto(folder: string, archives: string): void {
  const inflate = (name: string) => brotliDecompressSync(readFileSync(join(archives, name)));
  writeFileSync(join(folder, 'chromium'), inflate('chromium.br'), { mode: 0o755 });
  for (const name of ['al2023.tar.br', 'fonts.tar.br', 'swiftshader.tar.br']) {
    execFileSync('tar', ['-xf', '-', '-C', folder], { input: inflate(name) });
  }
}

const fontConfig = `<?xml version="1.0"?>
<fontconfig>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;
