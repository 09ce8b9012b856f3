import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { artifactFolderName } from '../config/load.js';
import type { Config, Language } from '../config/types.js';
import { fail } from '../diagnostics/catalogue.js';
import { fileErrorCause } from '../text/encoding.js';

function isSourceName(name: string): boolean {
  return /\.(?:[jt]sx|[mc]?[jt]s)$/.test(name) && !/\.d\.[mc]?ts$/.test(name);
}

/** Packages, artifacts, and hidden things such as `.git`, `.next` and editors' swap files. */
export function isSkippedName(name: string): boolean {
  return name === 'node_modules' || name === artifactFolderName || name.startsWith('.');
}

/** Whether `path` is `folder` or lies under it. */
export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

export function isSkippedPath(projectRoot: string, path: string): boolean {
  return relative(projectRoot, path).split(sep).some(isSkippedName);
}

/** Whether `listSources` would list this path, if it existed. */
export function isSourcePath(projectRoot: string, path: string): boolean {
  return isSourceName(path) && isInside(projectRoot, path) && !isSkippedPath(projectRoot, path);
}

/** The source files under a folder, sorted. A file that links lead to twice is listed once. */
export function listSources(root: string): string[] {
  const files: string[] = [];
  const links: string[] = [];

  function add(path: string, entry: Dirent | Stats): void {
    if (entry.isDirectory()) walk(path);
    else if (entry.isSymbolicLink()) links.push(path);
    else if (entry.isFile() && isSourceName(path)) files.push(path);
  }

  function walk(folder: string): void {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      if (folder !== root && (error as NodeJS.ErrnoException).code === 'ENOENT') return;
      fail('unreadable-file', folder, fileErrorCause(error));
    }
    for (const entry of entries) {
      if (!isSkippedName(entry.name)) add(folder + sep + entry.name, entry);
    }
  }

  walk(root);
  const visited = links.length > 0 ? [realpathSync(root)] : [];
  for (const link of links) {
    let target: string;
    try {
      target = realpathSync(link);
    } catch {
      continue; // A broken link holds no source.
    }
    if (visited.some((seen) => isInside(seen, target) || isInside(target, seen))) continue;
    visited.push(target);
    add(link, statSync(target));
  }
  return files.sort();
}

/** The files that have the same path as another, but for the extension. */
export function findNamesakes(paths: Iterable<string>): Set<string> {
  const byStem = new Map<string, string>();
  const namesakes = new Set<string>();
  for (const path of paths) {
    const stem = path.slice(0, path.lastIndexOf('.'));
    const other = byStem.get(stem);
    if (other) namesakes.add(other).add(path);
    else byStem.set(stem, path);
  }
  return namesakes;
}

export function languageOf(sourcePaths: Iterable<string>): Language {
  for (const path of sourcePaths) if (/\.[mc]?tsx?$/.test(path)) return 'typescript';
  return 'javascript';
}

/** The option `language`, or else TypeScript if any source under `project_root` is. */
export function projectLanguage(config: Config): Language {
  return config.options.language ?? languageOf(listSources(config.projectRoot));
}
