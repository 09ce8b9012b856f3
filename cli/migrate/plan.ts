import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { selectedPlan } from '../../codemods/commands/plan.js';
import { startReading } from '../../codemods/commands/run.js';
import { refuse } from '../../codemods/project/refuse.js';
import { fileErrorCause } from '../../compiler/text/encoding.js';
import type { SharedOptions } from '../options.js';
import { createTerminal } from '../terminal.js';
import { formatPlan } from './format-plan.js';
import { reportSkippedFiles } from './format-reason.js';
import { withProgress } from './session.js';

interface PlanFlags extends SharedOptions {
  readonly json?: boolean;
  readonly html?: string;
}

export async function plan(paths: readonly string[], flags: PlanFlags): Promise<void> {
  const terminal = createTerminal(flags.logLevel);
  const run = await withProgress(terminal, paths, flags, async (options) => {
    if (flags.html !== undefined) checkReportFile(flags.html);
    const run = await startReading(options);
    if (flags.html !== undefined) {
      const { reportOf } = await import('../../codemods/commands/report.js');
      writeReport(flags.html, await reportOf(run, options));
    }
    return run;
  });

  const selected = selectedPlan(run);
  if (flags.json) terminal.print(JSON.stringify(selected, null, 2));
  else {
    terminal.print(formatPlan({ project: run.project, colors: terminal.colors }, selected));
    if (flags.html !== undefined) terminal.info(`The report is in ${flags.html}.`);
  }
  reportSkippedFiles(terminal, run.project, selected);
}

/** `--html src/Card.jsx`, with the file name forgotten, must not cost the user Card.jsx. */
function checkReportFile(file: string): void {
  if (!existsSync(file)) return;
  const text = attempt(file, () => readFileSync(file, 'utf8'));
  if (text === '' || text.includes('<meta name="generator" content="isograph-migrate">')) return;
  refuse({
    code: 'report-would-overwrite',
    file,
    message: 'This file is not an earlier report, so it is left as it is.',
    hint: 'Give --html another name.',
  });
}

function writeReport(file: string, page: string): void {
  attempt(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, page);
  });
}

function attempt<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const message = `The report can't be written here: ${fileErrorCause(error)}.`;
    refuse({ code: 'unwritable-file', file, message });
  }
}
