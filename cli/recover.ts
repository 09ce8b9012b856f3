import { projectFolders } from '../codemods/project/workspace.js';
import { settle } from '../codemods/write/session.js';
import type { Config } from '../compiler/config/types.js';
import { printDiagnostics } from './diagnostics.js';
import { createTerminal, type LogLevel } from './terminal.js';

/** Undoes a rewrite that was interrupted, so that a half-rewritten project is never compiled. */
export function recover(config: Config, logLevel: LogLevel): Promise<void> {
  return settle({
    directory: config.directory,
    folders: projectFolders(config),
    onNotice: (notice) => printDiagnostics(createTerminal(logLevel), [notice]),
  });
}
