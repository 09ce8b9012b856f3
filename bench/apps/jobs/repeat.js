import { setImmediate } from 'node:timers/promises';
import { getHeapSpaceStatistics } from 'node:v8';

// In CPU time, so that a busy machine warms the code up as far as a quiet one.
const warmUp = { milliseconds: 500, runs: 5 };
const measured = { milliseconds: 500, runs: 9 };

/** Times `work` over and over, each time on what `prepare` gives. */
export async function repeat(prepare, work) {
  let last;
  const runFor = async ({ milliseconds, runs }) => {
    const times = { wall: [], cpu: [] };
    const end = cpuTime() + milliseconds;
    while (times.wall.length < runs || cpuTime() < end) {
      const input = prepare();
      // Promises that never got to settle would keep every earlier store alive.
      await setImmediate();
      const cpu = cpuTime();
      const wall = performance.now();
      const output = work(input);
      times.wall.push(performance.now() - wall);
      times.cpu.push(cpuTime() - cpu);
      last = { input, output };
    }
    return times;
  };
  await runFor(warmUp);
  const { wall, cpu } = await runFor(measured);
  // The CPU time is a mean, so that it counts the garbage collections that a median leaves out.
  const sample = {
    wall: wall.sort((a, b) => a - b)[wall.length >> 1],
    cpu: cpu.reduce((sum, time) => sum + time) / cpu.length,
    memory: peakMemory(),
  };
  return { sample, ...last };
}

export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function peakMemory() {
  return process.resourceUsage().maxRSS * 1024;
}

/** The bytes of live data. Machine code is left out, as it grows while the JIT works. */
export async function liveHeap() {
  globalThis.gc();
  await setImmediate();
  globalThis.gc();
  return getHeapSpaceStatistics()
    .filter((space) => !space.space_name.startsWith('code'))
    .reduce((sum, space) => sum + space.space_used_size, 0);
}
