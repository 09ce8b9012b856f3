import { lstatSync, readdirSync, realpathSync, watch, type FSWatcher } from 'node:fs';
import { dirname, join } from 'node:path';
import { isInside, isSkippedName, isSkippedPath } from '../sources/list.js';
import { isFolder } from './workspace.js';

/** These systems watch a whole tree cheaply, and Windows can't rename a folder that is watched. */
const watchesTrees = process.platform === 'win32' || process.platform === 'darwin';

/**
 * Tells of every change under some paths, which need not exist yet.
 *
 * It watches folders, so a file that is saved by rename is never lost. Watcher libraries hold back
 * or drop an event that follows another closely, and a dropped one would leave stale artifacts.
 */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private roots: readonly string[] = [];

  constructor(
    private readonly onChange: (path: string) => void,
    private readonly onFailure: (path: string, error: unknown) => void,
  ) {}

  /** Files, or folders with all that is in them. */
  watch(roots: readonly string[]): void {
    if (roots.join('\0') === this.roots.join('\0')) return;
    this.close();
    this.roots = roots;
    for (const root of roots) this.addRoot(root);
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
    this.watchers.clear();
    this.roots = [];
  }

  private addRoot(root: string): void {
    let parent = dirname(root);
    while (!isFolder(parent) && parent !== dirname(parent)) parent = dirname(parent);
    if (isFolder(root)) this.addTree(root, []);
    else if (isLink(root)) this.addLink(root);
    this.add(parent, parent, false);
  }

  /** `above` has the real paths of the linked folders that lead here. */
  private addTree(folder: string, above: readonly string[]): void {
    this.add(folder, folder, watchesTrees);
    let entries;
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch {
      return; // It is gone again, or the compilation will report it.
    }
    for (const entry of entries) {
      if (isSkippedName(entry.name)) continue;
      const path = join(folder, entry.name);
      if (entry.isDirectory() && !watchesTrees) this.addTree(path, above);
      if (!entry.isSymbolicLink()) continue;
      const target = realPath(path);
      if (!target || above.includes(target) || isInside(target, realPath(folder) ?? folder))
        continue;
      if (isFolder(path)) this.addTree(path, [...above, target]);
      else this.addLink(path);
    }
  }

  /** A linked file changes in its target's folder. */
  private addLink(path: string): void {
    const target = realPath(path);
    if (target) this.add(path, dirname(target), false, (changed) => changed === target && path);
  }

  private add(
    key: string,
    folder: string,
    recursive: boolean,
    translate = (path: string): string | false => path,
  ): void {
    const id = recursive ? join(key, '**') : key;
    if (this.watchers.has(id)) return;
    try {
      const watcher = watch(folder, { recursive }, (event, name) => {
        const path = translate(name ? join(folder, name) : folder);
        if (!path) return;
        if (event === 'rename') this.follow(path);
        this.onChange(path);
      });
      this.watchers.set(id, watcher);
      watcher.on('error', () => this.follow(folder));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.onFailure(folder, error);
    }
  }

  /** Something came or went at `path`. A watcher moves with its folder, so those there are renewed. */
  private follow(path: string): void {
    for (const [key, watcher] of this.watchers) {
      if (!key.startsWith(path) || !isInside(path, key)) continue;
      watcher.close();
      this.watchers.delete(key);
    }
    for (const root of this.roots) {
      if (isInside(path, root)) this.addRoot(root);
      else if (isInside(root, path) && !watchesTrees && !isSkippedPath(root, path)) {
        if (isFolder(path)) this.addTree(path, []);
        else if (isLink(path)) this.addLink(path);
      }
    }
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}
