import type { Config } from '../config/types.js';
import { diagnose } from '../diagnostics/catalogue.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { schemaLocations } from '../schema/paths.js';
import type { CompileResult } from '../session.js';
import { FolderWatcher } from './folders.js';
import { Workspace } from './workspace.js';

export interface Watch {
  /** The first compilation. Changes are being watched by the time it starts. */
  readonly ready: Promise<CompileResult>;
  /** Compiles now, taking these files to have changed. */
  update(files: Iterable<string>): Promise<CompileResult>;
  close(): Promise<void>;
}

/** An editor's save is several operations, which come within this many milliseconds. */
const settleTime = 5;

/** Compiles now and after each change, until closed. No error in the project stops it. */
export function watchProject(config: Config, onResult: (result: CompileResult) => void): Watch {
  const workspace = new Workspace(config);
  const pending = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let latest: Promise<unknown>;
  let warning: Diagnostic | undefined;
  let closed = false;

  const watcher = new FolderWatcher(
    (path) => {
      if (!workspace.concerns(path)) return;
      pending.add(path);
      clearTimeout(timer);
      timer = setTimeout(() => void update([]), settleTime);
    },
    (path, error) => (warning ??= diagnose('unwatchable-folder', path, (error as Error).message)),
  );

  function watchConfigured(): void {
    const { file, projectRoot } = workspace.config;
    watcher.watch([projectRoot, file, ...schemaLocations(workspace.config)]);
  }

  function update(files?: Iterable<string>): Promise<CompileResult> {
    const paths = files && [...pending, ...files];
    pending.clear();
    clearTimeout(timer);
    const running = workspace.update(paths).then((compiled) => {
      const diagnostics = warning ? [warning, ...compiled.diagnostics] : compiled.diagnostics;
      const result = { ...compiled, diagnostics };
      if (closed) return result;
      watchConfigured();
      onResult(result);
      return result;
    });
    latest = running;
    return running;
  }

  watchConfigured();
  return {
    ready: update(),
    update,
    async close() {
      closed = true;
      clearTimeout(timer);
      watcher.close();
      await Promise.allSettled([latest]);
    },
  };
}
