import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Options } from './options.js';
import { generate, type Dialect } from './workload/generate.js';

export const benchFolder = fileURLToPath(new URL('.', import.meta.url));
export const checkout = join(benchFolder, '..');

const ownPackages = ['react', 'react-dom', 'jsdom', '@types'];
const peerPackages = ['@apollo', '@isograph', 'react-relay', 'relay-runtime'];

/**
 * The folder that holds a run's projects. It is outside the checkout, where no tool meets our
 * .gitignore or Prettier config, and it has the packages that an app would have installed.
 */
export class Workspace {
  readonly root: string;

  constructor(private readonly options: Options) {
    const root = options.keep ?? mkdtempSync(join(tmpdir(), 'isograph-bench-'));
    if (!options.keep) process.on('exit', () => rmSync(root, { recursive: true, force: true }));
    mkdirSync(join(root, 'node_modules'), { recursive: true });
    this.root = realpathSync(root);
    const link = (name: string, target: string): void =>
      symlinkSync(target, join(root, 'node_modules', name));
    link('isograph-migrate', checkout);
    for (const name of ownPackages) link(name, join(checkout, 'node_modules', name));
    for (const name of peerPackages) link(name, join(benchFolder, 'node_modules', name));
  }

  /** An empty folder. What had this name before is removed. */
  folder(name: string): string {
    const folder = join(this.root, name);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    return folder;
  }

  /** A fresh copy of the workload. */
  project(name: string, dialect: Dialect, pages: number): string {
    const folder = this.folder(name);
    const { generator } = this.options;
    if (generator) execFileSync(process.execPath, [generator, dialect, String(pages), folder]);
    else generate(dialect, pages, folder);
    return folder;
  }
}

export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
}
