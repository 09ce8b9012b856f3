import { finish as finishRun, type FinishResult } from '../../codemods/commands/finish.js';
import { runWriting } from '../../codemods/commands/run.js';
import type { RefusedRoot } from '../../codemods/rewrite/finish/choose.js';
import type { DeadCode } from '../../codemods/rewrite/finish/dead-code.js';
import type { OpenPoint, Reason } from '../../codemods/checks/types.js';
import { countOf, listOf } from '../../codemods/report/summary.js';
import type { SharedOptions } from '../options.js';
import { createTerminal } from '../terminal.js';
import { newAndDeleted, printDiffs } from './format-changes.js';
import {
  formatReason,
  printable,
  reportSkippedFiles,
  shownPath,
  shownPlace,
  type View,
} from './format-reason.js';
import { withProgress } from './session.js';

interface FinishFlags extends SharedOptions {
  readonly dryRun?: boolean;
}

export async function finish(paths: readonly string[], flags: FinishFlags): Promise<void> {
  const terminal = createTerminal(flags.logLevel);
  const { project, result } = await withProgress(terminal, paths, flags, (shared) => {
    const options = { ...shared, dryRun: flags.dryRun };
    return runWriting(options, async (run, commit) => ({
      project: run.project,
      result: await finishRun(run, commit, options),
    }));
  });
  if (flags.dryRun) printDiffs(terminal, result.changes);
  const summary = summarize({ project, colors: terminal.colors }, result, flags.dryRun ?? false);
  if (summary.length > 0) terminal.info(summary.join('\n'));
  if (result.refused.length > 0) {
    const text = formatRefusals({ project, colors: terminal.errorColors }, result.refused);
    terminal.error(summary.length > 0 ? `\n${text}` : text);
    process.exitCode = 1;
  }
  reportSkippedFiles(terminal, project, result.plan);
}

function summarize(view: View, result: FinishResult, isDry: boolean): string[] {
  const { finished, refused, changes, deadCode, remaining } = result;
  if (changes.length === 0) {
    return refused.length > 0 ? [] : ['Nothing to finish: no root here asks for its strategy.'];
  }
  const roots = printable(
    listOf(
      finished.map(({ name }) => name),
      12,
    ),
  );
  const files = countOf(changes.length, 'file');
  const left = listOf(
    remaining.map((file) => shownPath(view.project, file)),
    5,
  );
  return [
    ...(isDry ? [''] : []),
    finished.length > 0
      ? `${isDry ? 'Would finish' : 'Finished'} ${roots}, changing ${files}.`
      : `${isDry ? 'Would remove' : 'Removed'} unused scaffolding from ${files}.`,
    ...newAndDeleted(changes, isDry),
    ...(deadCode.length > 0 ? ['', view.colors.bold('Legacy fetching that is now dead')] : []),
    ...deadCode.map((dead) => `  ${formatDeadCode(view, dead)}`),
    ...formatLeft(view, result),
    '',
    remaining.length > 0
      ? `Still importing isograph-migrate/migrate: ${left}.`
      : 'Nothing imports isograph-migrate/migrate any more.',
    ...(isDry ? ['Nothing was written.'] : []),
  ];
}

/** A swapped request keeps the code around it, and a write is never swapped. */
function formatLeft(view: View, { plan }: FinishResult): string[] {
  if (plan.queries.length === 0) return [];
  const reads = plan.queries.map(
    ({ location, path, status }) =>
      `${shownPlace(view, location)}  GET ${printable(path ?? '?')} ${status === 'blocked' ? 'is a REST call' : 'keeps the code that loads and holds its data'}.`,
  );
  const writes = plan.pages
    .flatMap((page) => page.writes)
    .map(
      ({ location, name }) =>
        `${shownPlace(view, location)}  \`${printable(name)}\` writes by REST.`,
    );
  return [
    '',
    view.colors.bold('What is left'),
    ...[...new Set([...reads, ...writes])].map((line) => `  ${line}`),
  ];
}

function formatDeadCode(view: View, { kind, text, location }: DeadCode): string {
  const code = `\`${printable(text)}\``;
  switch (kind) {
    case 'removed':
      return `${view.colors.cyan(shownPath(view.project, location.file))}  ${code} is removed.`;
    case 'unread':
      return `${shownPlace(view, location)}  ${code} still runs, but nothing here reads its result.`;
    case 'ignored':
      return `${shownPlace(view, location)}  The root no longer reads its prop ${code}, so nothing has to load it.`;
    case 'unused':
      return `${shownPlace(view, location)}  Nothing calls ${code} any more.`;
  }
}

/** An open point is shown once, however many roots it holds up. */
function formatRefusals(view: View, refused: readonly RefusedRoot[]): string {
  const rootsOf = new Map<Reason | OpenPoint, string[]>();
  for (const { name, reasons } of refused) {
    for (const reason of reasons) rootsOf.set(reason, [...(rootsOf.get(reason) ?? []), name]);
  }
  const accept = [...rootsOf.keys()].flatMap((reason) => ('id' in reason ? reason.id : []));
  const how = 'Fix each open point, or accept it in isograph.migration.json:';
  return [
    ...[...rootsOf].map(([reason, roots]) =>
      formatReason(view, `${listOf(roots, 3)} can't be finished`, reason),
    ),
    ...(accept.length > 0 ? [`${how}\n${printable(JSON.stringify({ accept }, null, 2))}`] : []),
  ].join('\n\n');
}
