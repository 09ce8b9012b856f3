import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { sep } from 'node:path';
import type { Config } from '../config/types.js';
import { fail } from '../diagnostics/catalogue.js';
import { isInside } from '../sources/list.js';
import { fileErrorCause } from '../text/encoding.js';
import { writeWithHelp, type Batch } from './second-thread.js';

/** Paths are relative to the artifact directory, with forward slashes. */
export interface Changes {
  readonly write: ReadonlyMap<string, string>;
  readonly remove: readonly string[];
}

export function absolutePath({ artifactDirectory }: Config, path: string): string {
  return artifactDirectory + sep + (sep === '/' ? path : path.replaceAll('/', sep));
}

function checkOwnership(config: Config): void {
  const { artifactDirectory: directory, file, projectRoot, schema, schemaExtensions } = config;
  const inside = [file, projectRoot, ...schema, ...schemaExtensions].find((path) =>
    isInside(directory, path),
  );
  if (inside) fail('unsafe-artifact-directory', directory, `${inside} is in it`);
  const stats = lstatSync(directory, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink())
    fail('unsafe-artifact-directory', directory, 'it is a symbolic link');
  if (stats?.isFile()) fail('unsafe-artifact-directory', directory, 'it is a file');
}

/** Git on Windows may have checked the artifacts out with CRLF. */
function holds(file: string, text: string): boolean {
  const found = readFileSync(file, 'utf8');
  return found === text || found.replaceAll('\r\n', '\n') === text;
}

/**
 * What must change for the artifact directory to hold exactly `files`. Links in it are removed and
 * never followed, so nothing outside it is touched. Hidden files at its top are the user's.
 */
export function compareWithDisk(config: Config, files: ReadonlyMap<string, string>): Changes {
  const write = new Map(files);
  const remove: string[] = [];

  function walk(folder: string): void {
    for (const entry of readdirSync(absolutePath(config, folder), { withFileTypes: true })) {
      const path = folder + entry.name;
      const text = files.get(path);
      if (path.startsWith('.') && text === undefined) continue;
      if (entry.isDirectory()) walk(`${path}/`);
      else if (text === undefined || !entry.isFile()) remove.push(path);
      else if (holds(absolutePath(config, path), text)) write.delete(path);
    }
  }

  try {
    checkOwnership(config);
    if (lstatSync(config.artifactDirectory, { throwIfNoEntry: false })) walk('');
  } catch (error) {
    const { path } = error as NodeJS.ErrnoException;
    if (path === undefined) throw error;
    fail('unwritable-artifact', path, fileErrorCause(error));
  }
  return { write, remove: remove.sort() };
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

function removeIfEmpty(config: Config, folder: string): void {
  try {
    for (let path = folder; path; path = parentOf(path)) rmdirSync(absolutePath(config, path));
  } catch {
    // It still holds other artifacts.
  }
}

function writeOver(file: string, text: string): void {
  try {
    writeFileSync(file, text);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EISDIR') throw error;
    rmSync(file, { recursive: true });
    writeFileSync(file, text);
  }
}

function byFolder(config: Config, files: Changes['write']): Batch[] {
  const batches = new Map<string, Batch>();
  files.forEach((text, path) => {
    const folder = parentOf(path);
    let batch = batches.get(folder);
    if (!batch) batches.set(folder, (batch = [absolutePath(config, folder), []]));
    batch[1].push([absolutePath(config, path), text]);
  });
  return [...batches.values()];
}

/** Removes before it writes, since on some disks a name that changed case is still the same file. */
export function applyChanges(config: Config, { write, remove }: Changes): void {
  let file = config.artifactDirectory;
  try {
    for (const path of remove) rmSync((file = absolutePath(config, path)), { force: true });
    for (const folder of new Set(remove.map(parentOf))) removeIfEmpty(config, folder);
    writeWithHelp(byFolder(config, write), ([folder, files]) => {
      mkdirSync((file = folder), { recursive: true });
      for (const [path, text] of files) writeOver((file = path), text);
    });
  } catch (error) {
    fail('unwritable-artifact', file, fileErrorCause(error));
  }
}
