import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TS from 'typescript';
import { installedPackage } from '../installed.js';
import type { Project } from '../types.js';
import { projectFolders } from '../workspace.js';
import { Programs } from './programs.js';

/** TypeScript 7 is a native program, and a project on it keeps the JavaScript API in the second. */
const PACKAGES = ['typescript', '@typescript/typescript6'];

/** Only the last project's programs are kept, since each may take hundreds of megabytes. */
let last: { readonly directory: string; readonly programs: Programs } | undefined;

/**
 * The project's own TypeScript, or null where it has none that we can call. Plans of one project
 * share the result, and with it every file that has been parsed.
 */
export function typeScriptOf(project: Project): Programs | null {
  const { directory } = project;
  const [top] = projectFolders(project.config) as [string];
  const ts = PACKAGES.map((name) => load(project, name)).find(hasCompilerApi);
  if (!ts) return null;
  if (last?.directory !== directory || last.programs.ts !== ts)
    last = { directory, programs: new Programs(ts, top) };
  return last.programs;
}

function load(project: Project, name: string): unknown {
  const folder = installedPackage(project.config, name);
  try {
    return folder === null ? null : createRequire(join(folder, 'package.json'))(name);
  } catch {
    // A copy that doesn't load can't build the project either, and `tsc` will say why.
    return null;
  }
}

function hasCompilerApi(loaded: unknown): loaded is typeof TS {
  const ts = loaded as Partial<typeof TS> | null;
  return typeof ts?.createProgram === 'function' && ts.sys !== undefined;
}
