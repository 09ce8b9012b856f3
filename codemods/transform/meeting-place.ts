import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * A private folder that the workers of one run share, found by their parent's id. The last of
 * them to end takes it away. It is not in the project, where a dry run may write nothing.
 */
export function joinMeetingPlace(isForked: boolean): string {
  const prefix = join(tmpdir(), 'isograph-migrate-');
  const user = process.getuid?.();
  const folder = isForked ? `${prefix}${user ?? ''}-${process.ppid}` : mkdtempSync(prefix);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || (user !== undefined && stats.uid !== user)) {
    throw new Error(`${folder} belongs to someone else. Set TMPDIR to a folder of your own.`);
  }

  const seat = join(folder, `worker-${process.pid}`);
  writeFileSync(seat, '');
  process.once('exit', () => {
    try {
      rmSync(seat);
      const isLast = !readdirSync(folder).some((name) => name.startsWith('worker-'));
      if (isLast) rmSync(folder, { recursive: true });
    } catch {
      // Two were last at once.
    }
  });
  return folder;
}
