import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** Null without git, outside a repository, and when the command says no. */
function git(folder: string, ...command: string[]): string | null {
  const { status, stdout } = spawnSync('git', ['--no-optional-locks', ...command], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 256 * 1024 * 1024,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return status === 0 ? stdout : null;
}

function filesIn(output: string | null, folder: string): string[] {
  return (output ?? '').split('\0').flatMap((file) => (file === '' ? [] : resolve(folder, file)));
}

/** Files that were committed although an ignore rule matches them. */
export function trackedIgnoredFiles(folder: string): string[] {
  return filesIn(
    git(folder, 'ls-files', '-z', '--cached', '--ignored', '--exclude-standard'),
    folder,
  );
}

/** Files that differ from the last commit or were never added; null where git keeps none. */
export function uncommittedFiles(folder: string): Set<string> | null {
  const unstaged = git(folder, 'ls-files', '-z', '--modified', '--others', '--exclude-standard');
  if (unstaged === null || git(folder, 'check-ignore', '.') !== null) return null;
  const staged = git(folder, 'diff', '-z', '--cached', '--name-only', '--relative');
  return new Set([...filesIn(unstaged, folder), ...filesIn(staged, folder)]);
}
