import { existsSync, readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { fileErrorCause } from '../../compiler/text/encoding.js';
import { documentName } from './documents.js';
import { trackedIgnoredFiles } from './git.js';
import { foldersUpFrom, readForeignText } from './manifests.js';
import { contains, displayPath } from './paths.js';

export interface Discovery {
  /** Sorted, and with one path for a file that symbolic links give several. */
  readonly files: readonly string[];
  /** Each path that leads to a source file, to its path in `files`. */
  readonly canonical: ReadonlyMap<string, string>;
  /** Where each of `files` that is reached through a symbolic link really is. */
  readonly linkTargets: ReadonlyMap<string, string>;
  /** MDX and the like, which may use components. No import resolves to them. */
  readonly documents: readonly string[];
  /** Folders that have a `package.json`. */
  readonly packages: readonly string[];
  /** Folders that could not be listed, with the cause. */
  readonly unreadable: ReadonlyMap<string, string>;
}

const sourceName = /(?<!\.min)\.(?:[cm]?[jt]s|[jt]sx)$/;
const neverSource = new Set(['node_modules', '__isograph', '.git', 'bower_components']);
/** Only at the top of a package: further down, `build` may well be a feature's name. */
const outputName = /^(?:dist|build|out|coverage|storybook-static|flow-typed|\.(?!storybook).*)$/;

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

export function discoverSources(roots: readonly string[], projectRoot: string): Discovery {
  const realPaths = new Map<string, string>();
  const documents: string[] = [];
  const packages: string[] = [];
  const unreadable = new Map<string, string>();
  const skipped: string[] = [];

  function visit(folder: string, trail: readonly string[], outer: readonly IgnoreFile[]): void {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      if (contains(projectRoot, folder))
        unreadable.set(folder, `This can't be read: ${fileErrorCause(error)}.`);
      return;
    }
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const ignoreFiles = has('.gitignore') ? [...outer, readIgnoreFile(folder)] : outer;
    const isPackage = has('package.json');
    if (isPackage) packages.push(folder);

    for (const entry of entries) {
      if (neverSource.has(entry.name)) continue;
      const path = join(folder, entry.name);
      const target = follow(entry, path, trail.at(-1)!);
      if (target === null) continue;
      const isDocument = !target.isFolder && documentName.test(entry.name);
      if (!target.isFolder && !isDocument && !sourceName.test(entry.name)) continue;
      const leadsToProject = contains(path, projectRoot);
      if (!leadsToProject && isIgnored(ignoreFiles, path, target.isFolder)) {
        skipped.push(path);
      } else if (isDocument) {
        documents.push(path);
      } else if (!target.isFolder) {
        realPaths.set(path, target.real);
      } else if (leadsToProject) {
        visit(path, [...trail, target.real], withoutRulesAgainst(ignoreFiles, path));
      } else {
        const isOutput = (isPackage || trail.length === 1) && outputName.test(entry.name);
        const isLoop = trail.some((parent) => contains(target.real, parent));
        const isForeign = entry.isSymbolicLink() && !contains(projectRoot, path);
        if (!isOutput && !isLoop && !isForeign) visit(path, [...trail, target.real], ignoreFiles);
      }
    }
  }

  for (const root of roots) visit(root, [realpathSync(root)], ignoreFilesAbove(root));
  if (skipped.some((path) => contains(projectRoot, path))) {
    for (const file of trackedIgnoredFiles(projectRoot)) {
      const isSource = sourceName.test(basename(file)) && existsSync(file);
      const parts = displayPath(projectRoot, file).split('/');
      const isOutput = packages.includes(projectRoot) && outputName.test(parts[0]!);
      if (isSource && !isOutput && !parts.some((part) => neverSource.has(part))) {
        realPaths.set(file, realpathSync(file));
      }
    }
  }

  // The project as a whole may be reached through a link, which moves none of its files.
  const realTop = realpathSync(roots[0]!);
  const linkTargets = new Map<string, string>();
  for (const [path, real] of realPaths) {
    if (real === path) continue;
    const target = contains(realTop, real) ? join(roots[0]!, relative(realTop, real)) : real;
    if (target !== path) linkTargets.set(path, target);
  }
  const names = oneNameEach([...realPaths.keys()], linkTargets, projectRoot);
  return { ...names, linkTargets, documents, packages, unreadable };
}

function follow(
  entry: Dirent,
  path: string,
  realFolder: string,
): { real: string; isFolder: boolean } | null {
  try {
    const stats = entry.isSymbolicLink() ? statSync(path) : entry;
    if (!stats.isFile() && !stats.isDirectory()) return null;
    const real = entry.isSymbolicLink() ? realpathSync(path) : realFolder + sep + entry.name;
    return { real, isFolder: stats.isDirectory() };
  } catch {
    // A link to nothing, such as an editor's lock file, holds no code.
    return null;
  }
}

/** Of a file's names, prefers one that the compiler scans, and then one that is not a link. */
function oneNameEach(
  paths: string[],
  linkTargets: ReadonlyMap<string, string>,
  projectRoot: string,
): Pick<Discovery, 'files' | 'canonical'> {
  const rank = (path: string): number =>
    (contains(projectRoot, path) ? 2 : 0) + (linkTargets.has(path) ? 0 : 1);
  const chosen = new Map<string, string>();
  for (const path of paths.sort()) {
    const real = linkTargets.get(path) ?? path;
    const rival = chosen.get(real);
    if (rival === undefined || rank(path) > rank(rival)) chosen.set(real, path);
  }
  const canonical = new Map(chosen);
  for (const [path, real] of linkTargets) canonical.set(path, chosen.get(real)!);
  return { files: [...chosen.values()].sort(), canonical };
}

function readIgnoreFile(folder: string): IgnoreFile {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true });
  return { folder, rules: rules.add(readForeignText(join(folder, '.gitignore')) ?? '') };
}

function ignoreFilesAbove(root: string): readonly IgnoreFile[] {
  const folders = [...foldersUpFrom(root)];
  const top = folders.findIndex((folder) => existsSync(join(folder, '.git')));
  return withoutRulesAgainst(
    folders
      .slice(1, top + 1)
      .reverse()
      .map(readIgnoreFile),
    root,
  );
}

/** A project in an ignored folder, such as a scratch copy, was still asked for by name. */
function withoutRulesAgainst(files: readonly IgnoreFile[], folder: string): readonly IgnoreFile[] {
  return files.filter((file) => !isIgnored([file], folder, true));
}

function isIgnored(files: readonly IgnoreFile[], path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of files.toReversed()) {
    const below = path.slice(folder.length + (folder.endsWith(sep) ? 0 : 1)).replaceAll(sep, '/');
    const { ignored, unignored } = rules.test(isFolder ? `${below}/` : below);
    if (ignored || unignored) return ignored;
  }
  return false;
}
