import assert from 'node:assert/strict';
import { alternate, median, type Sample } from '../measure/rounds.js';
import { count, ours, timeLine, type Figure } from '../report/line.js';
import { clients } from '../tools/clients.js';
import { expectedHtml, pageData } from '../workload/data.js';
import type { Row } from './row.js';
import { fasterPeer, pageVariables, samplesOf } from './store.js';

interface Weight {
  readonly heap: number;
  readonly records: number;
}

interface Navigated {
  readonly sample: Sample;
  readonly halfway: Weight;
  readonly end: Weight;
  readonly requests: number;
}

const recordsPerPage = 36;
/** In bytes a navigation: the JIT's bookkeeping stays under it, and one leaked page is far over. */
const flatHeap = 500;

export const navigate: Row = async ({ workspace, options: { navigations, rounds = 1 } }) => {
  const data = pageData(recordsPerPage, '{name}');
  const html = expectedHtml('Page', data);
  const sides = (await clients(workspace, [ours, 'Isograph', 'Relay'])).map((client) => {
    const response = client.response('Page', pageVariables, data);
    const run = client.job<Navigated>('navigate', { response, html, navigations });
    return { name: client.name, run };
  });
  const series = await alternate(sides, rounds);
  for (const { name, samples } of series) {
    const fetchedAll = samples.every(({ requests }) => requests >= navigations);
    assert.ok(fetchedAll, `${name} did not fetch every page.`);
    // A count that found nothing would show no growth either.
    const holdsPage = samples.every(({ end }) => end.records >= recordsPerPage);
    assert.ok(holdsPage, `${name} counts fewer records than the page on screen has.`);
  }

  const growth = (of: keyof Weight, per: number): { ours: Figure; others: Figure[] } => {
    const [first, ...others] = series.map(({ name, samples }) => ({
      name,
      value: median(samples.map(({ halfway, end }) => (end[of] - halfway[of]) / per)),
    }));
    return { ours: first!, others };
  };
  const half = navigations >> 1;
  const span = `from navigation ${count(half)} to ${count(navigations)}`;
  return [
    { job: `Growth of the store ${span}`, unit: 'records', limit: 0, ...growth('records', 1) },
    {
      job: `Growth of the heap ${span}, for each`,
      unit: 'bytes',
      limit: flatHeap,
      ...growth('heap', navigations - half),
    },
    timeLine('One of those navigations', samplesOf(series), fasterPeer),
  ];
};
