import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Command } from '../measure/command.js';
import { ours } from '../report/line.js';
import type { Dialect } from '../workload/generate.js';
import { checkout, filesUnder } from '../workspace.js';

export interface Compiler {
  readonly name: string;
  readonly dialect: Dialect;
  readonly command: Command;
  readonly watchCommand: Command;
  /** What it prints in watch mode, once it has compiled and is waiting. */
  readonly success: RegExp;
}

const { bin } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

export const ourCompiler = compiler(ours, 'iso', /Compiled \d/, [
  process.execPath,
  join(checkout, bin.iso),
]);
export const isographCompiler = compiler('Isograph', 'iso', /Successfully compiled/, [
  binaryOf('@isograph/compiler'),
]);
// Left to itself, Relay would start a Watchman service that outlives the run, and acts as a cache.
export const relayCompiler = compiler(
  'Relay',
  'relay',
  /Compilation completed/,
  [binaryOf('relay-compiler')],
  '--noWatchman',
);
export const compilers = [ourCompiler, isographCompiler, relayCompiler];

const artifactFolder = /^.*\/(__isograph|__generated__)(?=\/)/;

export function artifactFiles(project: string): string[] {
  return filesUnder(join(project, 'src')).filter((file) => artifactFolder.test(file));
}

export function removeArtifacts(project: string): void {
  const folders = artifactFiles(project).map((file) => artifactFolder.exec(file)![0]);
  for (const folder of new Set(folders)) rmSync(folder, { recursive: true });
}

function compiler(
  name: string,
  dialect: Dialect,
  success: RegExp,
  command: Command,
  ...once: string[]
): Compiler {
  return {
    name,
    dialect,
    success,
    command: [...command, ...once],
    watchCommand: [...command, '--watch'],
  };
}

/** The binary itself, which spares the peer the start of Node that its npm wrapper costs. */
function binaryOf(npmPackage: string): string {
  const binary: string = createRequire(import.meta.url)(npmPackage);
  // A package's tarball does not always keep the run bit.
  chmodSync(binary, 0o755);
  return binary;
}
