import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { HmrContext, ModuleNode, ViteDevServer } from 'vite';
import { isError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../diagnostics/format.js';
import { schemaLocations } from '../schema/paths.js';
import type { CompileResult } from '../session.js';
import { isInside } from '../sources/list.js';
import type { Workspace } from '../watch/workspace.js';
import { buildError } from './failure.js';

/** A save, or a switch of branches, is several events. These milliseconds gather them. */
const settleTime = 10;

/** Runs the compiler on the events of a dev server's own watcher, which leaves nothing to close. */
export class DevCompiler {
  errors: readonly Diagnostic[] = [];
  private changed = new Set<string>();
  /** Files whose new text the browser has yet to get. */
  private readonly unsent = new Set<string>();
  private compiling: Promise<void> = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly server: ViteDevServer,
  ) {}

  async start(): Promise<void> {
    this.server.watcher.on('all', (_, path) => this.noteChange(resolve(path)));
    this.server.ws.on('connection', () => this.showErrors());
    this.report(await this.workspace.update());
    this.unsent.clear();
  }

  /**
   * A resolver and its artifacts go to the browser in one update, so that it never reads data of
   * another shape. While there are errors neither goes, and the page stays as it last worked.
   */
  async hotUpdate({ file, modules }: HmrContext): Promise<ModuleNode[] | undefined> {
    await this.compiling;
    if (this.errors.length > 0) {
      if (!this.workspace.concerns(resolve(file))) return undefined;
      this.unsent.add(file);
      return [];
    }
    const { moduleGraph } = this.server;
    const others = [...this.unsent].flatMap((path) => [
      ...(moduleGraph.getModulesByFile(path.replaceAll('\\', '/')) ?? []),
    ]);
    this.unsent.clear();
    return others.length > 0 ? [...new Set([...modules, ...others])] : undefined;
  }

  private noteChange(path: string): void {
    if (!this.workspace.concerns(path)) return;
    const isScheduled = this.changed.size > 0;
    this.changed.add(path);
    if (isScheduled) return;
    this.compiling = Promise.all([this.compiling, setTimeout(settleTime)])
      .then(async () => {
        const { changed } = this;
        this.changed = new Set();
        this.report(await this.workspace.update(changed));
      })
      .catch((error: Error) => this.server.config.logger.error(error.stack ?? error.message));
  }

  private report({ diagnostics, written }: CompileResult): void {
    const { watcher, ws, config } = this.server;
    const { file, projectRoot } = this.workspace.config;
    const paths = [file, projectRoot, ...schemaLocations(this.workspace.config)];
    watcher.add(paths.filter((path) => !isInside(config.root, path)));

    for (const diagnostic of diagnostics) {
      const text = formatDiagnostic(diagnostic);
      if (isError(diagnostic)) config.logger.error(text);
      else config.logger.warnOnce(text);
    }

    const hadErrors = this.errors.length > 0;
    this.errors = diagnostics.filter(isError);
    for (const path of written) this.unsent.add(path);
    if (this.errors.length > 0) return this.showErrors();
    if (!hadErrors) return;
    // Any update closes the overlay. The mending may have been no edit, but a file that was deleted.
    ws.send({ type: 'update', updates: [] });
    const [held] = this.unsent;
    if (held) watcher.emit('change', held);
  }

  private showErrors(): void {
    const { ws } = this.server;
    // Vite would keep the message for the next page that connects, by when it may be out of date.
    if (this.errors.length === 0 || ws.clients.size === 0) return;
    const { message } = buildError(this.errors);
    ws.send({ type: 'error', err: { message, stack: '', plugin: 'isograph-migrate' } });
  }
}
