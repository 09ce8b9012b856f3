// The process that a jscodeshift worker starts: reads a Request on stdin and prints the Outcome.
import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { json } from 'node:stream/consumers';
import { acquireLock } from '../write/lock.js';
import { readIfPresent } from '../write/state.js';
import type { Outcome, Request } from './protocol.js';

async function answer(request: Request): Promise<Outcome> {
  const { outcomeFile, startedAt } = request;
  const release = await acquireLock(dirname(outcomeFile), { patience: Infinity, onWait() {} });
  try {
    const stored = JSON.parse(readIfPresent(outcomeFile)?.toString() ?? 'null') as Outcome | null;
    const earlier = stored !== null && stored.time >= startedAt ? stored : null;
    const paths = [...new Set([...(earlier?.paths ?? []), ...request.paths])];
    if (earlier && (earlier.failure || paths.length === earlier.paths.length)) return earlier;

    const { migrate } = await import('./migrate.js');
    const outcome = await migrate({ ...request, paths }, earlier);
    writeFileSync(outcomeFile, JSON.stringify(outcome));
    return outcome;
  } finally {
    release();
  }
}

void json(process.stdin)
  .then((request) => answer(request as Request))
  .then((outcome) => process.stdout.write(JSON.stringify(outcome)));
