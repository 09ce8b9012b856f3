import { setTimeout } from 'node:timers/promises';

const patience = 120_000;

/** Looks once a millisecond, which leaves the cores to the process that is being waited for. */
export async function until(isDone: () => boolean, awaited: string): Promise<void> {
  const deadline = performance.now() + patience;
  while (!isDone()) {
    if (performance.now() > deadline) throw new Error(`Waited in vain for ${awaited}.`);
    await setTimeout(1);
  }
}
