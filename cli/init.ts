import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { withWriteAccess } from '../codemods/write/session.js';
import { DiagnosticError } from '../compiler/diagnostics/diagnostic.js';
import { planInit } from '../compiler/init/index.js';
import type { InitStep } from '../compiler/init/step.js';
import { compile } from './compile.js';
import { printDiagnostics } from './diagnostics.js';
import type { SharedOptions } from './options.js';
import { createTerminal, type Terminal } from './terminal.js';

export interface InitFlags extends SharedOptions {
  readonly schema?: string;
  readonly endpoint?: string;
  readonly projectRoot?: string;
  readonly header?: Readonly<Record<string, string>>;
  readonly dryRun?: boolean;
}

export async function init(flags: InitFlags): Promise<void> {
  const { schema, endpoint, projectRoot, header: headers, dryRun = false } = flags;
  const terminal = createTerminal(flags.logLevel);
  const configFile = resolve(flags.config);
  const directory = dirname(configFile);
  if (!existsSync(directory)) {
    const message = 'This folder does not exist. `iso init` sets up an app that is already there.';
    throw new DiagnosticError([
      { severity: 'error', code: 'init-refused', file: directory, message },
    ]);
  }

  const plan = (): Promise<InitStep[]> =>
    planInit({ configFile, schema, endpoint, projectRoot, headers });
  const steps = dryRun
    ? await plan()
    : await withWriteAccess(
        { directory, onNotice: (notice) => printDiagnostics(terminal, [notice]) },
        async (writeAll) => {
          const planned = await plan();
          const edits = planned.filter((step) => step.kind === 'edit');
          if (edits.length > 0) await writeAll(edits);
          return planned;
        },
      );

  printEdits(terminal, steps, dryRun);
  if (!dryRun) await compile(flags);
  for (const step of steps) {
    if (step.kind === 'note') terminal.info(`\n${step.text}`);
    if (step.kind === 'manual') {
      terminal.print(`\n${terminal.colors.yellow('Left for you:')} ${step.instruction}`);
    }
  }
}

function printEdits(terminal: Terminal, steps: readonly InitStep[], dryRun: boolean): void {
  const edits = steps.filter((step) => step.kind === 'edit');
  if (edits.length === 0) terminal.info('Nothing to change.');
  const [created, changed] = dryRun ? ['Would create', 'Would change'] : ['Created', 'Changed'];
  for (const { path, before, summary } of edits) {
    const verb = terminal.colors.green(before === null ? created : changed);
    terminal.info(`${verb} ${relative('.', path)}: ${summary}`);
  }
}
