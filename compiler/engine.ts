import { setFlagsFromString } from 'node:v8';

/**
 * For a process that compiles once and exits. Node 20 would spend as long optimizing functions as
 * the compilation takes, and finish most of them too late, so only the hottest are optimized. The
 * young generation grows in one step, as nearly all that a compilation allocates survives.
 */
export function tuneForOneCompilation(): void {
  // Other versions of V8 lack the first flag, and would print a complaint.
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=2000000');
  setFlagsFromString('--semi-space-growth-factor=16');
}
