import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { builtFile } from '../built-file.js';

/**
 * Every file of this run, found by running the user's jscodeshift command again with a transform
 * that only lists them. So its own rules for extensions and ignored files decide.
 *
 * jscodeshift gives a worker at most 50 files, and no more until those are done. Without the whole
 * list, each such batch needs another plan and another transaction. That is what happens where
 * this gives nothing: on Windows, with --stdin, or when jscodeshift is used as a library.
 */
export function filesOfRun(isForked: boolean): Set<string> {
  const words = isForked ? argumentsOf(process.ppid) : process.argv;
  const program = words.findIndex((word) => /(^|[\\/])jscodeshift(\.js|\.sh)?$/.test(word));
  // After `--`, the options that we add would be taken for paths.
  if (program < 0 || words.includes('--', program)) return new Set();

  const lister = builtFile('cjs/codemods/transform/list-file.js');
  const onlyList = ['--transform', lister, '--dry', '--run-in-band', '--no-babel'];
  const { status, output } = spawnSync(process.execPath, [...words.slice(program), ...onlyList], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return new Set(status === 0 ? output[3]!.split('\0').slice(0, -1) : []);
}

/** jscodeshift tells a worker neither its paths nor its command line, so the system is asked. */
function argumentsOf(pid: number): string[] {
  try {
    if (process.platform === 'linux')
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0').slice(0, -1);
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
