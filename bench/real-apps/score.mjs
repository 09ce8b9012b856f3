// Compares a plan with the components of an app that are labelled as showing server records.
// Usage: iso migrate plan --json | node score.mjs <labels.json>
import { readFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';

const labels = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const { components } = await json(process.stdin);

const isSame = (a, b) => a.file === b.file && a.name === b.name;
const isIn = (list) => (one) => list.some((other) => isSame(one, other));
const namesOf = (list) => list.map(({ name }) => name).join(', ') || 'none';

const found = components.filter(isIn(labels));
const migrated = found.filter(({ status }) => status === 'migrated');
console.log(`Labelled ${labels.length}, listed ${found.length}, migrated ${migrated.length}`);
console.log(`Missed: ${namesOf(labels.filter((each) => !isIn(components)(each)))}`);
console.log(`Listed, not labelled: ${namesOf(components.filter((each) => !found.includes(each)))}`);
