import assert from 'node:assert/strict';
import { alternate, mapSamples, type Sample, type Series, type Side } from '../measure/rounds.js';
import { count, ours, timeLine } from '../report/line.js';
import { clients, type Client } from '../tools/clients.js';
import { expectedHtml, pageData, type Data } from '../workload/data.js';
import type { Row } from './row.js';

export interface JobResult {
  readonly sample: Sample;
  readonly output: unknown;
}

export interface Normalized extends JobResult {
  readonly storeBytes: number;
}

export const pageVariables = { owner: 'example', name: 'project' };
export const fasterPeer = ['Isograph', 'Relay'];

export const normalize: Row = async ({ workspace, options: { records, rounds = 5 } }) => {
  const all = await clients(workspace, [ours, 'Isograph', 'Relay', 'Apollo']);
  const data = pageData(records, 'project');
  const response = all[0]!.response('Page', pageVariables, data);
  const parse = pageJob(all[0]!, 'parse', data, JSON.parse(response));
  const sides = [
    ...all.map((client) => pageJob(client, 'normalize', data, data)),
    { ...parse, name: '`JSON.parse` of the response' },
  ];
  const series = samplesOf(await alternate(sides, rounds));
  return [timeLine(`Normalize ${count(records)} records`, series, fasterPeer, 0.6)];
};

export const read: Row = async ({ workspace, options: { records, rounds = 5 } }) => {
  const all = await clients(workspace, [ours, 'Isograph', 'Relay', 'Apollo']);
  const data = pageData(records, 'project');
  const sides = all.map((client) => pageJob(client, 'read', data, data));
  const series = samplesOf(await alternate(sides, rounds));
  return [timeLine(`Read a page of ${count(records)} records`, series, fasterPeer, 0.7)];
};

export const render: Row = async ({ workspace, options: { records, rounds = 3 } }) => {
  const all = await clients(workspace, [ours, 'Isograph', 'Relay']);
  const data = pageData(records, 'project');
  const sides = all.map((client) => pageJob(client, 'render', data, expectedHtml('Page', data)));
  const series = samplesOf(await alternate(sides, rounds));
  const job = `Render a page of ${count(records)} records to HTML`;
  return [timeLine(job, series, fasterPeer)];
};

export function pageJob<Result extends JobResult>(
  client: Client,
  job: string,
  data: Data,
  expected: unknown,
): Side<Result> {
  const response = client.response('Page', pageVariables, data);
  const run = client.job<Result>(job, { response, variables: pageVariables });
  return {
    name: client.name,
    async run() {
      const result = await run();
      assert.deepEqual(withoutTypenames(result.output), expected);
      return result;
    },
  };
}

export function samplesOf(series: readonly Series<{ readonly sample: Sample }>[]): Series[] {
  return mapSamples(series, ({ sample }) => sample);
}

/** Apollo adds `__typename` to all that it reads. */
function withoutTypenames(output: unknown): unknown {
  return JSON.parse(JSON.stringify(output, (key, at) => (key === '__typename' ? undefined : at)));
}
