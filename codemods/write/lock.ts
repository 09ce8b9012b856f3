import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileErrorCause } from '../../compiler/text/encoding.js';
import { refuse } from '../project/refuse.js';
import { removeFolderIfEmpty, stateFolder } from './state.js';

const lockName = /^lock-(\w+)-(\d+)-(\d*)-\w+$/;
const thisHost = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
/** A process on another host, such as an earlier container, can't be asked whether it lives. */
const foreignLockLifetime = 10 * 60_000;

/** Locks of ours that could not be deleted. To other processes they go stale when this one ends. */
const abandoned = new Set<string>();

export interface LockOptions {
  /** In milliseconds. */
  readonly patience: number;
  onWait(pid: number): void;
}

/**
 * Each run makes a file of its own, and holds the lock if it then sees no other live one. With one
 * shared file, two runs that both found it stale could each delete the other's.
 */
export async function acquireLock(directory: string, options: LockOptions): Promise<() => void> {
  const folder = stateFolder(directory);
  const started = startTime(process.pid) ?? '';
  const own = `lock-${thisHost}-${process.pid}-${started}-${randomBytes(4).toString('hex')}`;
  const release = (): void => {
    try {
      rmSync(join(folder, own), { force: true });
    } catch {
      abandoned.add(own);
    }
    removeFolderIfEmpty(folder);
  };
  const deadline = Date.now() + options.patience;

  for (let attempt = 0; ; attempt++) {
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, own), '');
    } catch (error) {
      // The run before us took the folder away as it left.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT' && attempt < 1000) continue;
      release();
      refuse({
        code: 'unwritable-file',
        file: folder,
        message: `This can't be written: ${fileErrorCause(error)}.`,
        hint: 'No file was changed.',
      });
    }
    const rival = readdirSync(folder).find((name) => name !== own && isHeld(folder, name));
    if (rival === undefined) return release;
    release();

    const pid = Number(lockName.exec(rival)![2]);
    if (Date.now() >= deadline) {
      refuse({
        code: 'project-locked',
        message: `Another run (process ${pid}) is changing this project.`,
        hint: `Try again when it has ended. If there is no such run, delete ${join(folder, rival)}.`,
      });
    }
    if (attempt === 5) options.onWait(pid);
    await sleep(20 + Math.random() * 80);
  }
}

/** Also clears away a lock whose process has died. */
function isHeld(folder: string, name: string): boolean {
  const [, host, pid, started = ''] = lockName.exec(name) ?? [];
  if (host === undefined) return false;
  const file = join(folder, name);
  const age = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  const isLive = host === thisHost ? isRunning(Number(pid), started) : age < foreignLockLifetime;
  if (isLive && !abandoned.has(name)) return true;
  rmSync(file, { force: true });
  return false;
}

export function isRunning(pid: number, started: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    // EPERM is another user's process, which may be hidden from /proc.
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  return started === '' || startTime(pid) === started;
}

/** Tells a process from a later one with its id, on Linux. Null for a zombie. */
export function startTime(pid: number): string | null {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? null : (fields[19] ?? null);
  } catch {
    return null;
  }
}
