import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../../tests/support/browser.js';
import { runCommand } from '../measure/command.js';
import { alternate, mapSamples, median } from '../measure/rounds.js';
import { peakMemory } from '../measure/usage.js';
import { count, ours, timeLine } from '../report/line.js';
import { bundleApp, ourPlugin } from '../tools/bundle.js';
import { addApp } from '../tools/clients.js';
import { ourCompiler } from '../tools/compilers.js';
import { asRest, times, user, type Data } from '../workload/data.js';
import type { Row } from './row.js';

interface Step {
  readonly committed: number;
  readonly laidOut: number;
  readonly html: string;
}

interface Cycle {
  readonly mount: Step;
  readonly update: Step;
  readonly remounted: boolean;
}

declare const mountAndUpdate: (input: { list: string; before: string; after: string }) => Cycle;

const warmUpCycles = 8;
const measuredCycles = 11;
const plain = 'plain props';

/** In a real browser, because jsdom's slow nodes would hide what a leaf costs. */
export const leaves: Row = async ({ workspace, options: { readers, rounds = 5 } }) => {
  const project = workspace.project('leaves', 'iso', 1);
  addApp(project, 'leaves');
  await runCommand(ourCompiler.command, project);
  const bundle = await bundleApp(project, "import './src/leaves/index.jsx';", {
    platform: 'browser',
    plugins: [ourPlugin()],
  });
  const before = times(readers, (index) => user(index, 'leaf'));
  const after = before.map((each) => ({ ...each, name: `${each.name} renamed` }));
  const json = { before: JSON.stringify(asRest(before)), after: JSON.stringify(asRest(after)) };

  const series = await withBrowser((browser, url) => {
    const run = async (list: string): Promise<{ cycles: Cycle[]; memory?: number }> => {
      const page = await browser.newPage();
      await page.goto(url);
      await page.addScriptTag({ path: bundle });
      const cycles: Cycle[] = [];
      while (cycles.length < warmUpCycles + measuredCycles) {
        const cycle = await page.evaluate((input) => mountAndUpdate(input), { list, ...json });
        assert.equal(cycle.mount.html, htmlOf(before));
        assert.equal(cycle.update.html, htmlOf(after));
        assert.ok(!cycle.remounted, 'An update replaced the nodes of a leaf.');
        cycles.push(cycle);
      }
      const memory = await rendererMemory(browser);
      await page.close();
      return { cycles: cycles.slice(warmUpCycles), memory };
    };
    const sides = [
      { name: ours, run: () => run('Migrated') },
      { name: plain, run: () => run('Plain') },
    ];
    return alternate(sides, rounds);
  });

  const steps = [
    ['mount', 'Mount'],
    ['update', 'Update'],
  ] as const;
  const ends = [
    ['laidOut', 'until laid out'],
    ['committed', 'React alone'],
  ] as const;
  return steps.flatMap(([step, verb]) =>
    ends.map(([end, until]) => {
      const timed = mapSamples(series, ({ cycles, memory }) => ({
        wall: median(cycles.map((cycle) => cycle[step][end])),
        memory,
      }));
      return timeLine(`${verb} ${count(readers)} leaves, ${until}`, timed, [plain], 1.3);
    }),
  );
};

function htmlOf(users: readonly Data[]): string {
  const spans = ({ name, login, avatarUrl }: Data): string =>
    [name, login, avatarUrl].map((text) => `<span>${text}</span>`).join('');
  return users.map((each) => `<div>${spans(each)}</div>`).join('');
}

async function withBrowser<T>(use: (browser: Browser, url: string) => Promise<T>): Promise<T> {
  const browser = await launchBrowser();
  // A page that is not isolated gets a clock that is 20 times coarser.
  const server = createServer((_request, response) => {
    response.setHeader('Content-Type', 'text/html');
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
    response.end('<!doctype html><title>Leaves</title>');
  });
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return await use(browser, `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    await browser.close();
    server.close();
  }
}

async function rendererMemory(browser: Browser): Promise<number | undefined> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const renderers = processInfo.filter(({ type }) => type === 'renderer');
  return Math.max(0, ...renderers.flatMap(({ id }) => peakMemory(id) ?? [])) || undefined;
}
