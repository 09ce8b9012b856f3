import type { MigrationOptions } from '../../codemods/commands/options.js';
import { formatDiagnostic } from '../../compiler/diagnostics/format.js';
import type { SharedOptions } from '../options.js';
import type { Terminal } from '../terminal.js';
import { createProgress } from './progress.js';

/** Runs a command's work with its progress and notices on stderr, which leaves stdout to the result. */
export async function withProgress<T>(
  terminal: Terminal,
  paths: readonly string[],
  { config, logLevel }: SharedOptions,
  work: (options: MigrationOptions) => Promise<T>,
): Promise<T> {
  const progress = createProgress(process.stderr, !['off', 'error', 'warn'].includes(logLevel));
  try {
    return await work({
      config,
      paths,
      onProgress: progress.show,
      onNotice(notice) {
        progress.clear();
        terminal.warn(formatDiagnostic(notice, { color: terminal.errorColors.isColorSupported }));
      },
    });
  } finally {
    progress.clear();
  }
}
