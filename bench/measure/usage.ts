/** What a process that is still running has used. Only Linux tells. */
import { readdirSync, readFileSync } from 'node:fs';

export function cpuSoFar(pid: number): number | undefined {
  const threads = ifPresent(() => readdirSync(`/proc/${pid}/task`));
  return threads?.reduce((total, thread) => {
    const stats = ifPresent(() => readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'));
    return total + parseInt(stats ?? '0') / 1e6;
  }, 0);
}

export function peakMemory(pid: number): number | undefined {
  const status = ifPresent(() => readFileSync(`/proc/${pid}/status`, 'utf8'));
  const kibibytes = status?.match(/^VmHWM:\s*(\d+)/m)?.[1];
  return kibibytes ? Number(kibibytes) * 1024 : undefined;
}

/** For files that may go away while they are being read. */
export function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code!)) return undefined;
    throw error;
  }
}
