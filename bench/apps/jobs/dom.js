import { setImmediate } from 'node:timers/promises';
import { createRoot } from 'react-dom/client';

/** Loads jsdom only in the jobs that mount, to keep it out of the others' memory. */
export async function createPage() {
  const { JSDOM } = await import('jsdom');
  const { window } = new JSDOM();
  Object.assign(globalThis, { window, document: window.document });
  const container = document.body.appendChild(document.createElement('main'));
  return { container, root: createRoot(container) };
}

/** Lets React work until `isDone`, and then run its effects. */
export async function settle(isDone) {
  const deadline = performance.now() + 60_000;
  while (!isDone()) {
    if (performance.now() > deadline) throw new Error('The page never showed its data.');
    await setImmediate();
  }
  for (let turn = 0; turn < 3; turn++) await setImmediate();
}
