// Plans the project in the working directory, then again after each addition to one file.
import { appendFileSync } from 'node:fs';
import { planMigration } from 'isograph-migrate/codemods';

const [file, ...additions] = process.argv.slice(2);

async function timedPlan() {
  const [began, usage] = [performance.now(), process.cpuUsage()];
  const plan = await planMigration();
  const wall = performance.now() - began;
  const { user, system } = process.cpuUsage(usage);
  return { sample: { wall, cpu: (user + system) / 1000 }, plan };
}

const runs = [await timedPlan()];
for (const text of additions) {
  appendFileSync(file, text);
  runs.push(await timedPlan());
}
console.log(JSON.stringify(runs));
