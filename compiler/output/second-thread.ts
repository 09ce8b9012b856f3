import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** A folder to create, and the files to write in it. All paths are absolute. */
export type Batch = readonly [folder: string, files: (readonly [path: string, text: string])[]];

const [free, taken, written, failed] = [0, 1, 2, 3];

/** Works from the last batch to the first. Given as text, so that it needs no file in any build. */
const script = `
const { mkdirSync, writeFileSync } = require('node:fs');
const { batches, states } = require('node:worker_threads').workerData;
for (let index = batches.length - 1; index >= 0; index--) {
  if (Atomics.compareExchange(states, index, ${free}, ${taken}) !== ${free}) break;
  let state = ${failed};
  try {
    mkdirSync(batches[index][0], { recursive: true });
    for (const [path, text] of batches[index][1]) writeFileSync(path, text);
    state = ${written};
  } catch {}
  Atomics.store(states, index, state);
  Atomics.notify(states, index);
}`;

/** With fewer, they are all written before a thread has started. */
const minBatches = 400;
/** Milliseconds, after which the thread is taken to have died. */
const patience = 10_000;

/**
 * Calls `write` for each batch that a second thread has not written meanwhile. Creating files is
 * the kernel's work, and the largest part of a first build. What the thread fails at, or never
 * starts on, falls to `write`, so errors come from one place.
 */
export function writeWithHelp(batches: readonly Batch[], write: (batch: Batch) => void): void {
  if (batches.length < minBatches || availableParallelism() < 2) return batches.forEach(write);
  const states = new Int32Array(new SharedArrayBuffer(batches.length * 4));
  try {
    const worker = new Worker(script, {
      eval: true,
      execArgv: [],
      workerData: { batches, states },
    });
    worker.on('error', () => {}).unref();
  } catch {
    // Threads may be forbidden here.
  }

  const isLeft = (index: number): boolean => {
    if (Atomics.compareExchange(states, index, free, failed) === free) return true;
    Atomics.wait(states, index, taken, patience);
    return Atomics.load(states, index) !== written;
  };
  try {
    batches.forEach((batch, index) => isLeft(index) && write(batch));
  } catch (error) {
    // Nothing may still be writing once the failure is reported.
    batches.forEach((_, index) => isLeft(index));
    throw error;
  }
}
