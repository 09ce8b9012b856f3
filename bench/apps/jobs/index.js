// A job gets a client's adapter and its input, and gives figures and the output that is checked.
import { readFileSync } from 'node:fs';
import { navigate } from './navigate.jsx';
import { normalize, parse, read, render } from './page.jsx';
import { update } from './update.jsx';

const queries = (client) => client.queryTexts();
const jobs = { navigate, normalize, parse, queries, read, render, update };

export async function runJob(client) {
  const [name, inputFile] = process.argv.slice(2);
  const result = await jobs[name](client, JSON.parse(readFileSync(inputFile, 'utf8')));
  // Clients keep timers for what they have retained.
  process.stdout.write(JSON.stringify(result), () => process.exit());
}
