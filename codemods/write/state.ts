import { createHash } from 'node:crypto';
import { readFileSync, rmdirSync, type Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';

/** Holds the lock and the journal during a run, and the note of what we wrote between runs. */
export function stateFolder(directory: string): string {
  return join(directory, '.isograph-migrate');
}

export function removeFolderIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Someone still uses it, or it is gone already.
  }
}

export function readIfPresent(file: string): Buffer | null {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return null;
    throw error;
  }
}

export function digest(bytes: Uint8Array | null): string | null {
  return bytes && createHash('sha256').update(bytes).digest('base64url');
}

/** A full disk may only show when the data is flushed, and it must show before anything is replaced. */
export async function writeDurably(file: string, bytes: Uint8Array, like?: Stats): Promise<void> {
  const handle = await open(file, 'w', like?.mode);
  try {
    await handle.writeFile(bytes);
    if (like !== undefined) {
      // Only root may give a file away. For anyone else it becomes theirs, as after an editor's save.
      await handle.chown(like.uid, like.gid).catch(() => {});
      await handle.chmod(like.mode & 0o7777);
    }
    await handle.datasync();
  } finally {
    await handle.close();
  }
}
