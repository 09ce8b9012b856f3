import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import type { Config } from '../../compiler/config/types.js';
import {
  foldersUpFrom,
  isJsonObject,
  readForeignJson,
  readForeignText,
  stringsOf,
} from './manifests.js';
import { contains } from './paths.js';

/**
 * Callers are looked for inside these, and nothing is written outside them: the workspace that the
 * config belongs to (or else its own folder), then `project_root` if it lies elsewhere.
 */
export function projectFolders({ directory, projectRoot }: Config): string[] {
  const workspace = findWorkspace(directory);
  return contains(workspace, projectRoot) ? [workspace] : [workspace, projectRoot];
}

function findWorkspace(directory: string): string {
  for (const folder of foldersUpFrom(directory)) {
    const members = workspaceGlobs(folder);
    if (members.length > 0 && isMember(folder, members, directory)) return folder;
    if (existsSync(join(folder, '.git'))) break;
  }
  return directory;
}

function isMember(workspace: string, globs: readonly string[], directory: string): boolean {
  if (workspace === directory) return true;
  const clean = (glob: string): string => glob.replace(/^!?(\.\/)?|\/$/g, '');
  const matches = picomatch(globs.filter((glob) => !glob.startsWith('!')).map(clean), {
    ignore: globs.filter((glob) => glob.startsWith('!')).map(clean),
  });
  const path = relative(workspace, directory).split(sep);
  return path.some((_, index) => matches(path.slice(0, index + 1).join('/')));
}

function workspaceGlobs(folder: string): string[] {
  const declared = readForeignJson(join(folder, 'package.json'))?.['workspaces'];
  return [
    ...stringsOf(isJsonObject(declared) ? declared['packages'] : declared),
    ...stringsOf(readForeignJson(join(folder, 'lerna.json'))?.['packages']),
    ...pnpmGlobs(readForeignText(join(folder, 'pnpm-workspace.yaml')) ?? ''),
    // Nx has no list of members: any folder may be a project.
    ...(existsSync(join(folder, 'nx.json')) ? ['**'] : []),
  ];
}

/** The `packages` list, in block or flow style. */
function pnpmGlobs(yaml: string): string[] {
  const list = /^packages:(.*(?:\r?\n(?:[\s\-#\]].*)?)*)/m.exec(yaml)?.[1] ?? '';
  return list
    .replace(/(^|\s)#.*/g, '')
    .split(/[\r\n,[\]]/)
    .map((item) => item.replace(/^\s*-?\s*['"]?|['"]?\s*$/g, ''))
    .filter((glob) => glob !== '');
}
