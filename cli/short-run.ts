import { setFlagsFromString } from 'node:v8';

/** Later versions may lack these flags, and V8 prints an error for one that it doesn't know. */
const lastKnownV8 = 12;
/** With more, a compilation is long enough for the defaults. */
const maxSources = 5000;

/**
 * V8's defaults suit a process that lives long. A compilation is over before optimized code has
 * repaid its making, and what it allocates mostly stays, so a growing nursery only copies more.
 */
export function tuneIfShortRun(sources: number): void {
  if (sources > maxSources || parseInt(process.versions.v8) > lastKnownV8) return;
  setFlagsFromString('--no-opt');
  setFlagsFromString('--semi-space-growth-factor=1');
}
