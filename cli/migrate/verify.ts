import { structuredPatch } from 'diff';
import { sessionOf } from '../../codemods/commands/run.js';
import { countOf, listOf } from '../../codemods/report/summary.js';
import { verifyMigration } from '../../codemods/verify/index.js';
import type { Comparison, Difference, Verification } from '../../codemods/verify/types.js';
import type { VerifiedCaller, VerifiedComponent } from '../../codemods/verify/types.js';
import { settle } from '../../codemods/write/session.js';
import { loadConfig } from '../../compiler/config/load.js';
import type { SharedOptions } from '../options.js';
import { createTerminal, type Colors } from '../terminal.js';
import { printable, shownPath } from './format-reason.js';
import { withProgress } from './session.js';

interface VerifyFlags extends SharedOptions {
  readonly base: string;
  readonly json?: boolean;
  readonly timeLimit?: number;
}

const longestDiff = 24;
const statuses = ['verified', 'unverified', 'different'] as const;

export async function verify(paths: readonly string[], flags: VerifyFlags): Promise<void> {
  const terminal = createTerminal(flags.logLevel);
  const config = loadConfig(flags.config);
  const result = await withProgress(terminal, paths, flags, async (options) => {
    await settle(sessionOf(config, options));
    return verifyMigration({ ...options, base: flags.base, timeLimit: flags.timeLimit });
  });
  terminal.print(
    flags.json
      ? JSON.stringify(result, null, 2)
      : formatVerification(terminal.colors, config.directory, result),
  );
  if (!result.ok) process.exitCode = 1;
}

function formatVerification(colors: Colors, directory: string, result: Verification): string {
  const { components, callers, base } = result;
  if (components.length + callers.length === 0)
    return 'No component is migrated, so there is nothing to verify.';
  const marks = {
    verified: colors.green('✓'),
    unverified: colors.yellow('?'),
    different: colors.red('✕'),
  };
  const entry = ({ status, name, file }: VerifiedCaller, more: readonly string[]): string[] => [
    `${marks[status]} ${printable(name)}  ${colors.dim(shownPath({ directory }, file))}`,
    ...more.map((line) => `    ${line}`),
  ];
  const lines = byStatus(components).flatMap((each) => entry(each, details(colors, each)));
  if (callers.length > 0) {
    lines.push(
      '',
      colors.bold('Legacy components that render them'),
      ...byStatus(callers).flatMap((each) =>
        entry(each, formatComparison(colors, "'Legacy'", each.legacy)),
      ),
    );
  }
  lines.push('', `Against ${base.slice(0, 10)}: ${tally(components)}.`);
  if (callers.length > 0) lines.push(`Their legacy callers: ${tally(callers)}.`);
  const atBase = components.filter(({ migratedAtBase }) => migratedAtBase).length;
  if (atBase > 0) {
    lines.push(
      `That commit has ${countOf(atBase, 'component')} migrated already. To compare with the legacy code, pass --base <a ref from before the migration>.`,
    );
  }
  return lines.join('\n');
}

/** The worst come last, where a terminal leaves them in view. */
function byStatus<Item extends VerifiedCaller>(items: readonly Item[]): Item[] {
  return statuses.flatMap((wanted) => items.filter(({ status }) => status === wanted));
}

function tally(items: readonly VerifiedCaller[]): string {
  const count = (wanted: string): number => items.filter(({ status }) => status === wanted).length;
  return statuses.map((status) => `${count(status)} ${status}`).join(', ');
}

function details(colors: Colors, component: VerifiedComponent): string[] {
  const { status, legacy, isograph, unreached, unrun } = component;
  const comparisons =
    JSON.stringify(legacy) === JSON.stringify(isograph)
      ? formatComparison(colors, 'both strategies', legacy)
      : [
          ...formatComparison(colors, "'Legacy'", legacy),
          ...formatComparison(colors, "'Isograph'", isograph),
        ];
  if (status !== 'verified') return comparisons;
  const places = unrun.map(({ line, code }) => `\`${code}\` (line ${line} at the base)`);
  const gaps = [
    ...(unreached.length > 0 ? [`No case reached ${listOf(unreached, 6)}.`] : []),
    ...(places.length > 0 ? [`No case ran ${listOf(places, 3)}.`] : []),
  ];
  return [...comparisons, ...gaps.map((gap) => colors.dim(printable(gap)))];
}

function formatComparison(colors: Colors, strategy: string, comparison: Comparison): string[] {
  if (comparison.status === 'unverified') {
    const text = `Unverified under ${strategy}: ${comparison.cause}\n${comparison.remedy}`;
    return printable(text).split('\n');
  }
  const points = new Set(comparison.differences.flatMap(({ openPoints }) => openPoints));
  return [
    ...comparison.differences
      .filter(({ openPoints }) => openPoints.length === 0)
      .flatMap((difference) => formatDifference(colors, strategy, difference)),
    ...(points.size > 0
      ? [printable(`Under ${strategy}, differs as the plan lists: ${[...points].join(', ')}`)]
      : []),
  ];
}

function formatDifference(colors: Colors, strategy: string, difference: Difference): string[] {
  const { kind, before, after, actions } = difference;
  const what = { html: 'the page differs', calls: 'the calls differ', error: 'it throws' }[kind];
  const title = `Under ${strategy}, ${what} (${difference.case}; ${actions.join(', ')}):`;
  const lines =
    kind === 'error'
      ? after.split('\n').map((line) => ` ${line}`)
      : structuredPatch('', '', `${before}\n`, `${after}\n`, '', '', { context: 2 }).hunks.flatMap(
          (hunk, index) => (index > 0 ? [' …', ...hunk.lines] : hunk.lines),
        );
  const paint = (line: string): string =>
    (line.startsWith('+') ? colors.green : line.startsWith('-') ? colors.red : String)(line);
  return [
    printable(title),
    ...lines.slice(0, longestDiff).map((line) => `  ${paint(printable(line))}`),
    ...(lines.length > longestDiff ? ['  … (--json has all of it)'] : []),
  ];
}
