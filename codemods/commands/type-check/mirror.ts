import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, parse, relative } from 'node:path';
import { foldersUpFrom } from '../../project/manifests.js';

/** The new text of some files, by path; null for one that is gone. */
export type Overlay = ReadonlyMap<string, string | null>;

const READ_BY_TYPESCRIPT = /\.([mc]?[jt]sx?|json)$/;

/**
 * A temporary picture of the disk as it would be after some changes, for a program that can only
 * read files. The folders that lead to a change are made anew, and all others are links.
 */
export class Mirror {
  /** For files that last from one picture to the next. */
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'iso-mirror-')));
  readonly #top = join(this.folder, 'disk');
  readonly #diskRoot: string;

  constructor(readonly directory: string) {
    this.#diskRoot = parse(directory).root;
  }

  pathOf(original: string): string {
    return join(this.#top, relative(this.#diskRoot, original));
  }

  /** Puts each path in a text back as it is on the disk. */
  unmirror(text: string): string {
    return text.replaceAll(join(this.#top, '/'), this.#diskRoot);
  }

  show(overlay: Overlay): void {
    rmSync(this.#top, { recursive: true, force: true });
    const starts = [this.directory, ...[...overlay.keys()].map((path) => dirname(path))];
    const remade = new Set(starts.flatMap((folder) => [...foldersUpFrom(folder)]));
    for (const folder of remade) {
      mkdirSync(this.pathOf(folder), { recursive: true });
      for (const path of entriesOf(folder)) {
        if (!remade.has(path) && !overlay.has(path)) this.#carryOver(path);
      }
    }
    for (const [path, text] of overlay) if (text !== null) writeFileSync(this.pathOf(path), text);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Files are copied, since Windows lets few users link one. */
  #carryOver(path: string): void {
    try {
      if (statSync(path).isDirectory()) symlinkSync(path, this.pathOf(path), 'junction');
      else if (READ_BY_TYPESCRIPT.test(basename(path))) copyFileSync(path, this.pathOf(path));
    } catch {
      // It is gone, or not ours to read. TypeScript could not have read it either.
    }
  }
}

function entriesOf(folder: string): string[] {
  try {
    return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  } catch {
    return [];
  }
}
