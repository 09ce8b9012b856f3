import { relative, resolve } from 'node:path';
import type { Location, Reason } from '../../codemods/checks/types.js';
import type { Plan } from '../../codemods/plan/types.js';
import { excerptAt, placeOf, type Sources } from '../../codemods/report/excerpt.js';
import type { Colors, Terminal } from '../terminal.js';

export interface View {
  readonly project: Sources;
  readonly colors: Colors;
}

/** Control characters in a user's text would otherwise be obeyed by the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\uFFFD');
}

/** From the working directory, so that a click in the terminal opens it. */
export function shownPath({ directory }: Pick<Sources, 'directory'>, file: string): string {
  return printable(relative(process.cwd(), resolve(directory, file)));
}

export function shownPlace({ project, colors }: View, location: Location): string {
  return colors.cyan(placeOf({ ...location, file: shownPath(project, location.file) }));
}

export function formatReason(view: View, title: string, reason: Reason): string {
  const { code, location, message, remedy } = reason;
  return [
    `${shownPlace(view, location)}  ${printable(title)} ${view.colors.dim(`(${printable(code)})`)}`,
    ...frame(view, location),
    printable(message),
    printable(remedy),
  ].join('\n');
}

function frame({ project, colors }: View, location: Location): string[] {
  const excerpt = excerptAt(project, location);
  if (excerpt === null) return [];
  const { before, marked, after } = excerpt;
  const number = String(location.line);
  const carets = '^'.repeat(Math.max(marked.length, 1));
  return [
    `${colors.red('>')} ${colors.dim(`${number} |`)} ${printable(before + marked + after)}`,
    `  ${colors.dim(`${' '.repeat(number.length)} |`)} ${before.replace(/[^\t]/g, ' ')}${colors.red(carets)}`,
  ];
}

/** They are errors in the user's code, so they fail the command, though it did all else it could. */
export function reportSkippedFiles(terminal: Terminal, project: Sources, plan: Plan): void {
  const view = { project, colors: terminal.errorColors };
  for (const reason of plan.skippedFiles) {
    terminal.error(`\n${formatReason(view, 'This file was skipped', reason)}`);
    process.exitCode = 1;
  }
}
