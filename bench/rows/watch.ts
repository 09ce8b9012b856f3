import { alternate } from '../measure/rounds.js';
import { count, timeLine, timeOf, type Line } from '../report/line.js';
import { compilers, isographCompiler, ourCompiler, relayCompiler } from '../tools/compilers.js';
import { startWatcher, type Watcher } from '../tools/watcher.js';
import { startWatchman } from '../tools/watchman.js';
import { coldCompile } from './compile.js';
import type { Row } from './row.js';

export const watch: Row = async ({ workspace, options: { pages, rounds } }) => {
  const cleanUps: (() => Promise<void>)[] = [];
  const cleanUp = (step: () => Promise<void>): void => void cleanUps.unshift(step);
  try {
    const watchman = await startWatchman(workspace.folder('watchman'));
    if (watchman) cleanUp(watchman.close);
    else console.error('  Relay is left out: its watch mode needs `watchman` on the PATH.');

    const watchers: Watcher[] = [];
    for (const compiler of compilers.filter((each) => watchman || each !== relayCompiler)) {
      const project = workspace.project(`watch-${compiler.name}`, compiler.dialect, pages);
      watchers.push(await startWatcher(compiler, project, pages, { env: watchman?.env, cleanUp }));
    }
    const cold = {
      ...coldCompile(workspace, ourCompiler, pages),
      name: 'our cold compile',
      rounds: rounds ?? 5,
    };
    const series = await alternate([...watchers, cold], rounds ?? 15);
    for (const watcher of watchers) await watcher.finish();

    const job = `Watch, one literal edited in ${count(pages)} pages`;
    const peerLines = [isographCompiler, relayCompiler].map(({ name }): Line => {
      const line = { job: `Watch, against ${name}'s watch mode`, unit: 'time', limit: 1 } as const;
      const peer = series.find((side) => side.name === name);
      return peer ? { ...line, ours: timeOf(series[0]!), peer: timeOf(peer) } : line;
    });
    return [timeLine(job, series, [cold.name], 1 / 20), ...peerLines];
  } finally {
    for (const step of cleanUps) await step();
  }
};
