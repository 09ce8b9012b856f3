import { apply as applyRun, type ApplyResult } from '../../codemods/commands/apply.js';
import { runWriting } from '../../codemods/commands/run.js';
import { countOf, listOf } from '../../codemods/report/summary.js';
import type { SharedOptions } from '../options.js';
import { createTerminal } from '../terminal.js';
import { newAndDeleted, printDiffs } from './format-changes.js';
import { formatReason, printable, reportSkippedFiles } from './format-reason.js';
import { withProgress } from './session.js';

interface ApplyFlags extends SharedOptions {
  readonly all?: boolean;
  readonly dryRun?: boolean;
  readonly typeCheck: boolean;
}

export async function apply(paths: readonly string[], flags: ApplyFlags): Promise<void> {
  const terminal = createTerminal(flags.logLevel);
  const { project, result } = await withProgress(terminal, paths, flags, (shared) => {
    const options = { ...shared, all: flags.all, dryRun: flags.dryRun, typeCheck: flags.typeCheck };
    return runWriting(options, async (run, commit) => ({
      project: run.project,
      result: await applyRun(run, commit, options),
    }));
  });
  if (flags.dryRun) printDiffs(terminal, result.changes);
  // `plan` doesn't run TypeScript, so these are told here or nowhere.
  for (const { name, reason } of result.plan.components) {
    if (reason?.code === 'type-error')
      terminal.info(`${formatReason({ project, colors: terminal.colors }, name, reason)}\n`);
  }
  terminal.info(summarize(result, flags).join('\n'));
  const refused = result.plan.roots
    .filter(({ status }) => status === 'blocked')
    .map(({ name }) => name);
  if (refused.length > 0)
    terminal.info(
      `No root was written for ${printable(listOf(refused, 12))}. \`iso migrate plan\` says why.`,
    );
  reportSkippedFiles(terminal, project, result.plan);
}

function summarize({ plan, migrated, queries, changes }: ApplyResult, flags: ApplyFlags): string[] {
  const done = new Set(migrated);
  const left = plan.components.filter(({ id, status }) => status !== 'migrated' && !done.has(id));
  const blocked = left.filter(({ status }) => status === 'blocked').length;
  const why = `${countOf(left.length, 'component')} to go, ${blocked} blocked`;
  if (changes.length === 0) {
    return [
      left.length > 0
        ? `Nothing is ready: ${why}. See \`iso migrate plan\`.`
        : 'Nothing to migrate.',
    ];
  }

  const known = new Map([...plan.components, ...plan.roots].map(({ id, name }) => [id, name]));
  const list = migrated.map((id) => known.get(id) ?? id.slice(id.lastIndexOf('#') + 1));
  const what = `${countOf(done.size, 'component')} in ${countOf(changes.length, 'file')}${list.length > 0 ? ': ' : ''}${printable(listOf(list, 12))}.`;
  const paths = plan.queries.flatMap(({ id, path }) => (queries.includes(id) ? `GET ${path}` : []));
  const swapped =
    paths.length === 0
      ? []
      : [`Under 'Isograph', queries stand in for ${printable(listOf(paths, 12))}.`];
  if (flags.dryRun) {
    return [
      '',
      `Would migrate ${what}`,
      ...swapped,
      ...newAndDeleted(changes, true),
      'Nothing was written.',
    ];
  }
  return [
    `Migrated ${what}`,
    ...swapped,
    ...newAndDeleted(changes, false),
    ...(left.length > 0 ? [`${why}. \`iso migrate plan\` shows what is next.`] : []),
    'Review the diff, and check it with `iso migrate verify` before you commit.',
  ];
}
