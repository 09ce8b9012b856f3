import assert from 'node:assert/strict';
import { alternate, type Sample, type Side } from '../measure/rounds.js';
import { count, ours, timeLine, type Line } from '../report/line.js';
import { clients, type Client } from '../tools/clients.js';
import { teamsData, times, user } from '../workload/data.js';
import type { Row } from './row.js';
import { fasterPeer, pageVariables } from './store.js';

interface Updated {
  readonly sample: Sample;
  readonly updates: number;
  /** Updates that were not on the page when their timing ended. */
  readonly late: number;
  readonly renders: number;
  readonly output: readonly string[];
}

export const update: Row = async ({ workspace, options: { readers, rounds = 3 } }) => {
  const all = await clients(workspace, [ours, 'Isograph', 'Relay']);
  const shapes = { 'one list': readers, 'lists of ten': 10 };
  const lines: Line[] = [];
  for (const [shape, size] of Object.entries(shapes)) {
    const series = await alternate(
      all.map((client) => renameOne(client, readers, size)),
      rounds,
    );
    const job = `Update one record, ${count(readers)} readers in ${shape}`;
    lines.push(timeLine(job, series, fasterPeer, 0.7));
  }
  return lines;
};

/** A cost that followed the mounted readers would be near 10. The limit leaves room for depth. */
export const proportional: Row = async ({ workspace, options: { readers, rounds = 3 } }) => {
  const all = await clients(workspace, [ours, 'Isograph', 'Relay']);
  const sides = all.flatMap((client) =>
    [readers * 10, readers].map((mounted) => ({
      ...renameOne(client, mounted, 10),
      name: `${client.name}, ${count(mounted)} readers`,
    })),
  );
  const job = `Update one record, ${count(readers * 10)} readers in lists of ten`;
  return [timeLine(job, await alternate(sides, rounds), [sides[1]!.name], 2)];
};

function renameOne(client: Client, readers: number, listSize: number): Side {
  const lists = Math.round(readers / listSize);
  const names = times(lists * listSize, (index) => user(index, 'team').name);
  const place = names.length >> 1;
  const renamed = user(place, 'team');
  const variables = { login: String(renamed.login) };
  const run = client.job<Updated>('update', {
    variables: pageVariables,
    response: client.response('Teams', pageVariables, teamsData(lists, listSize)),
    rename: {
      variables,
      response: client.response('Rename', variables, { user: { ...renamed, name: '{name}' } }),
    },
  });
  return {
    name: client.name,
    async run() {
      const { sample, updates, late, renders, output } = await run();
      assert.deepEqual(output, names.with(place, `Renamed ${updates}`));
      assert.deepEqual({ late, renders }, { late: 0, renders: updates });
      return sample;
    },
  };
}
