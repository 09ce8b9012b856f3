import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { createFilesMatcher, parseTsconfig } from 'get-tsconfig';
import type { Config } from '../../../compiler/config/types.js';
import { installedPackage } from '../../project/installed.js';
import { foldersUpFrom, isJsonObject, readForeignJson } from '../../project/manifests.js';
import { contains } from '../../project/paths.js';
import { projectFolders } from '../../project/workspace.js';
import type { Mirror } from './mirror.js';

export interface TypeScriptError {
  /** Null for an error in the options. */
  readonly file: string | null;
  readonly line: number;
  /** Such as `TS2339`. */
  readonly code: string;
  readonly message: string;
}

/** The project's own `tsc`. It is run as a program, since TypeScript 7 is nothing else. */
export function findTsc(config: Config): string | null {
  const folder = installedPackage(config, 'typescript');
  const programs = folder && readForeignJson(join(folder, 'package.json'))?.['bin'];
  const [program] = isJsonObject(programs) ? [programs['tsc'] ?? Object.values(programs)[0]] : [];
  return folder && typeof program === 'string' ? join(folder, program) : null;
}

/** The tsconfigs that take in any of these files: the nearest, and those that it refers to. */
export function tsconfigsFor(config: Config, files: readonly string[]): string[] {
  const tops = projectFolders(config);
  const nearest = files.flatMap(
    (file) =>
      [...foldersUpFrom(dirname(file))]
        .filter((folder) => tops.some((top) => contains(top, folder)))
        .map((folder) => join(folder, 'tsconfig.json'))
        .find((path) => existsSync(path)) ?? [],
  );
  const candidates = new Set(nearest);
  const chosen: string[] = [];
  for (const path of candidates) {
    try {
      const parsed = parseTsconfig(path);
      for (const reference of parsed.references ?? []) {
        const target = resolve(dirname(path), reference.path);
        candidates.add(target.endsWith('.json') ? target : join(target, 'tsconfig.json'));
      }
      // With `files`, whatever those import is taken in too.
      const takesIn = createFilesMatcher({ path, config: parsed });
      if (parsed.files?.length || files.some((file) => takesIn(file))) chosen.push(path);
    } catch {
      // `tsc` will say what is wrong with it.
      chosen.push(path);
    }
  }
  return chosen;
}

/** Runs `tsc` over what the mirror shows. It writes only inside the mirror's folder. */
export async function runTsc(
  tsc: string,
  tsconfigs: readonly string[],
  mirror: Mirror,
): Promise<TypeScriptError[]> {
  const errors: TypeScriptError[] = [];
  for (const [position, tsconfig] of tsconfigs.entries()) {
    const cache = ['--incremental', '--tsBuildInfoFile', join(mirror.folder, `${position}.cache`)];
    const args = ['--project', mirror.pathOf(tsconfig), '--noEmit', '--pretty', 'false', ...cache];
    const child = spawn(process.execPath, [tsc, ...args], { cwd: mirror.pathOf(mirror.directory) });
    const [output, complaint, status] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      new Promise((done) => child.on('close', done)),
    ]);
    const found = errorsIn(output, mirror);
    const crash = { file: null, line: 0, code: 'tsc', message: complaint.trim() || output.trim() };
    errors.push(...(status !== 0 && found.length === 0 ? [crash] : found));
  }
  return errors;
}

/** `src/Card.tsx(3,7): error TS2339: …`, and the indented lines that go on from it. */
const ERROR = /^(?:(\S.*)\((\d+),\d+\): )?error (TS\d+): (.*(?:\r?\n +.*)*)/gm;

function errorsIn(output: string, mirror: Mirror): TypeScriptError[] {
  const cwd = mirror.pathOf(mirror.directory);
  return Array.from(output.matchAll(ERROR), ([, file, line, code, message]) => ({
    file: file && !file.endsWith('.json') ? mirror.unmirror(resolve(cwd, file)) : null,
    line: Number(line ?? 0),
    code: code!,
    message: mirror.unmirror(message!),
  }));
}
