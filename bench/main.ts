import { parseArguments } from './options.js';
import { describeSetting, formatReport, writeDocs } from './report/markdown.js';
import { keepResult, keptResults, type Result } from './report/results.js';
import { rows } from './rows/index.js';
import { Workspace } from './workspace.js';

const { rows: names, options } = parseArguments(Object.keys(rows));
// By default a signal skips the 'exit' listeners, which stop the watchers and remove the projects.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

if (options.write) await writeKept();
else await runRows();

async function runRows(): Promise<void> {
  const workspace = new Workspace(options);
  const results: Result[] = [];
  for (const row of names) {
    const start = performance.now();
    console.error(`${row}:`);
    const lines = await rows[row]!({ workspace, options }).catch((error: unknown) => {
      console.error(error instanceof Error ? error.stack : error);
      process.exitCode = 1;
      return undefined;
    });
    // A failure is kept too: the row's earlier figures are not those of this code.
    const result = { row, setting: describeSetting(options), lines };
    keepResult(options.results, result);
    results.push(result);
    console.error(`${row} took ${Math.round((performance.now() - start) / 1000)} s\n`);
  }
  console.log(formatReport(results, names));
}

async function writeKept(): Promise<void> {
  const results = keptResults(options.results, names);
  if (results.length === 0) {
    console.error(`${options.results} holds no results. Run \`npm run bench\` first.`);
    process.exit(1);
  }
  const report = formatReport(results, names);
  await writeDocs(report);
  console.log(report);
}
