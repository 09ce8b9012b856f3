import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { loadConfig } from '../config/load.js';
import type { Config } from '../config/types.js';
import { diagnosticsOf } from '../diagnostics/diagnostic.js';
import { globOf, isSchemaName } from '../schema/paths.js';
import { readSchema } from '../schema/read.js';
import { failure, Session, type CompileResult } from '../session.js';
import { isInside, isSkippedPath, isSourcePath, listSources } from '../sources/list.js';
import { readModule, type SourceModule } from '../sources/module.js';
import { loadQuickFinder, type LiteralFinder } from '../sources/quick.js';

/** A project that is compiled again and again, and told what changed. It watches nothing itself. */
export class Workspace {
  private readonly finder = loadQuickFinder();
  private session: Session | undefined;
  private modules = new Map<string, SourceModule>();
  /** Whether `modules` has every source file, sorted. */
  private isListed = false;
  private isConfigStale = false;
  private queue: Promise<unknown> = Promise.resolve();

  /** Follows the config file, as long as that is valid. */
  constructor(public config: Config) {}

  /** Whether a change at this path, a file or a folder, can change the result. */
  concerns(path: string): boolean {
    const { file, projectRoot } = this.config;
    if (path === file || this.isSchemaPath(path) || isInside(path, projectRoot)) return true;
    if (path === this.config.artifactDirectory) return this.lostArtifacts();
    if (!isInside(projectRoot, path) || isSkippedPath(projectRoot, path)) return false;
    return isSourcePath(projectRoot, path) || isFolder(path) || this.holdsModules(path);
  }

  /**
   * Compiles, after the calls before it have finished. With no paths, reads everything again.
   * The user's errors are in the result.
   */
  update(paths?: Iterable<string>): Promise<CompileResult> {
    const changed = paths && Array.from(paths, (path) => resolve(path));
    const result = this.queue.then(() => this.compile(changed));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async compile(paths: readonly string[] | undefined): Promise<CompileResult> {
    const find = await this.finder;
    if (paths) paths.forEach((path) => this.forget(find, path));
    else this.forgetAll();
    try {
      if (this.isConfigStale) {
        this.config = loadConfig(this.config.file);
        this.isConfigStale = false;
        this.forgetAll();
      }
      this.session ??= new Session(this.config, await readSchema(this.config));
      if (!this.isListed) this.list(find);
    } catch (error) {
      return failure(diagnosticsOf(error));
    }
    if (this.lostArtifacts()) this.session.distrustDisk();
    return this.session.run(this.modules, 'write');
  }

  private forgetAll(): void {
    this.session = undefined;
    this.modules.clear();
    this.isListed = false;
  }

  private forget(find: LiteralFinder, path: string): void {
    const { file, artifactDirectory } = this.config;
    if (path === file) this.isConfigStale = true;
    if (this.isSchemaPath(path)) this.session = undefined;
    if (isInside(artifactDirectory, path)) {
      this.session?.distrustDisk();
    } else if (this.modules.has(path) && existsSync(path) && !isFolder(path)) {
      this.modules.set(path, readModule(find, path));
    } else if (this.concerns(path)) {
      for (const known of this.modules.keys()) if (isUnder(path, known)) this.modules.delete(known);
      this.isListed = false;
    }
  }

  private list(find: LiteralFinder): void {
    const paths = listSources(this.config.projectRoot);
    this.modules = new Map(
      paths.map((path) => [path, this.modules.get(path) ?? readModule(find, path)]),
    );
    this.isListed = true;
  }

  private isSchemaPath(path: string): boolean {
    const { schema, schemaExtensions } = this.config;
    return [...schema, ...schemaExtensions].some((given) => {
      const glob = globOf(given);
      const folder = glob?.base ?? given;
      if (isInside(path, folder)) return true;
      if (!isInside(folder, path) || (glob && isSkippedPath(folder, path))) return false;
      return (glob?.matches ?? isSchemaName)(path) || !existsSync(path) || isFolder(path);
    });
  }

  private holdsModules(folder: string): boolean {
    for (const path of this.modules.keys()) if (isUnder(folder, path)) return true;
    return false;
  }

  private lostArtifacts(): boolean {
    const { artifactDirectory } = this.config;
    return !['iso.ts', 'iso.js'].some((name) => existsSync(join(artifactDirectory, name)));
  }
}

/** Like `isInside`, but quick enough to ask of every module. Both paths are normalized. */
function isUnder(folder: string, path: string): boolean {
  return path.startsWith(folder) && /^[\\/]?$/.test(path.charAt(folder.length));
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
