import assert from 'node:assert/strict';
import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import type { Sample } from './rounds.js';

export type Command = readonly [file: string, ...args: string[]];

export interface Finished {
  readonly sample: Sample;
  readonly stdout: string;
}

const running = new Set<number>();
process.on('exit', () => running.forEach(stopGroup));

const usageFormat = ['-f', '\nusage %U %S %M'];
const usageLine = /\nusage (\S+) (\S+) (\d+)\n$/;
/** Node can't ask for a child's CPU time and peak memory. GNU time can; macOS has it as gtime. */
const gnuTime = ['time', 'gtime'].find((name) =>
  usageLine.test(String(spawnSync(name, [...usageFormat, 'true']).stderr)),
);

/** Starts a process group that ends with this process at the latest. */
export function start(
  [file, ...args]: Command,
  cwd: string,
  env?: NodeJS.ProcessEnv,
): ChildProcessWithoutNullStreams {
  const child = spawn(file, args, {
    cwd,
    detached: true,
    env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1', NO_COLOR: '1', ...env },
  });
  const { pid } = child;
  if (pid !== undefined) running.add(pid);
  return child.on('exit', () => running.delete(pid!));
}

export async function stop(child: ChildProcessWithoutNullStreams): Promise<void> {
  if (!running.has(child.pid!)) return;
  stopGroup(child.pid!);
  await once(child, 'exit');
}

/** Runs a command to its end. The memory is that of its largest process. */
export async function runCommand(command: Command, cwd: string, exitCode = 0): Promise<Finished> {
  const began = performance.now();
  const child = start(gnuTime ? [gnuTime, ...usageFormat, ...command] : command, cwd);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => (output[stream] += text));
  }
  const [status] = await once(child, 'close');
  const wall = performance.now() - began;
  const said = `${output.stdout.slice(-2000)}${output.stderr.slice(-4000)}`;
  assert.ok(status === exitCode, `${command.join(' ')} ended with ${status}:\n${said}`);

  const [, user, system, kibibytes] = usageLine.exec(output.stderr) ?? [];
  const usage = gnuTime && {
    cpu: (Number(user) + Number(system)) * 1000,
    memory: Number(kibibytes) * 1024,
  };
  return { sample: { wall, ...usage }, stdout: output.stdout };
}

function stopGroup(pid: number): void {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
