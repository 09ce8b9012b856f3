import { parseArguments } from './options.js';
import { describeRun, formatLines, writeDocs } from './report/markdown.js';
import type { Line } from './report/line.js';
import { rows } from './rows/index.js';
import { Workspace } from './workspace.js';

const { rows: names, options } = parseArguments(Object.keys(rows));
// By default a signal skips the 'exit' listeners, which stop the watchers and remove the projects.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

const workspace = new Workspace(options);
const lines: Line[] = [];
const failed: string[] = [];
for (const name of names) {
  const start = performance.now();
  console.error(`${name}:`);
  try {
    lines.push(...(await rows[name]!({ workspace, options })));
  } catch (error) {
    failed.push(name);
    console.error(error instanceof Error ? error.stack : error);
  }
  console.error(`${name} took ${Math.round((performance.now() - start) / 1000)} s\n`);
}

const report = [
  describeRun(options),
  ...(failed.length > 0 ? [`These rows failed, and have no figures: ${failed.join(', ')}.`] : []),
  formatLines(lines),
].join('\n\n');
console.log(report);
if (options.write) await writeDocs(report);
if (failed.length > 0) process.exitCode = 1;
