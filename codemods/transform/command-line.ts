import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const flag =
  /^(-[dps]+|--(no-)?(dry|print|babel|gitignore|run-in-band|silent|fail-on-error|stdin))$/;

/**
 * The paths that jscodeshift was started with. It tells a transform of one file at a time, so
 * without them the first plan could only cover the first worker's first files. Empty where the
 * system doesn't show them, or when jscodeshift is used as a library.
 */
export function pathsOnCommandLine(isForked: boolean): string[] {
  const words = isForked ? argumentsOf(process.ppid) : process.argv;
  const program = words.findIndex((word) => /(^|[\\/])jscodeshift(\.js|\.sh)?$/.test(word));
  if (program < 0) return [];
  const takesValue = (word: string): boolean =>
    word.startsWith('-') && !word.includes('=') && !flag.test(word);
  return words
    .filter(
      (word, index) => index > program && !word.startsWith('-') && !takesValue(words[index - 1]!),
    )
    .filter((word) => existsSync(word))
    .map((word) => resolve(word));
}

function argumentsOf(pid: number): string[] {
  try {
    if (process.platform === 'linux')
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
    if (process.platform === 'win32') return [];
    const line = execFileSync('ps', ['-ww', '-o', 'args=', '-p', String(pid)], {
      encoding: 'utf8',
    });
    const words = line.trim().split(' ');
    // `ps` drops quotes. A word that follows a path and is none itself is the rest of a name.
    const isSplit = (word: string, index: number): boolean =>
      index > 0 && !word.startsWith('-') && !words[index - 1]!.startsWith('-') && !existsSync(word);
    return words.some(isSplit) ? [] : words;
  } catch {
    return [];
  }
}
