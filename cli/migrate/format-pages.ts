import type { Plan, PlannedPage, PlannedCall } from '../../codemods/plan/types.js';
import {
  componentsOn,
  describeSequel,
  progressOf,
  requestLinesOf,
} from '../../codemods/report/pages.js';
import { listOf } from '../../codemods/report/summary.js';
import { printable, shownPath, type View } from './format-reason.js';

const mostPages = 20;
const mostLines = 6;

/** One block for each page: what it shows, reads and writes. */
export function formatPages(view: View, plan: Plan): string[] {
  const blocks = plan.pages.slice(0, mostPages).map((page) => formatPage(view, page, plan));
  const more = plan.pages.length - blocks.length;
  return more > 0 ? [...blocks, `  and ${more} more, which --html and --json list`] : blocks;
}

function formatPage({ project, colors }: View, page: PlannedPage, plan: Plan): string {
  const components = componentsOn(page, plan);
  const names = components.map(({ name }) => name);
  const rows = (label: string, all: readonly string[]): string[] => {
    const lines = [...new Set(all)];
    const shown =
      lines.length > mostLines + 1
        ? [...lines.slice(0, mostLines), `and ${lines.length - mostLines} more`]
        : lines;
    return shown.map(
      (line, at) => `    ${colors.dim((at === 0 ? label : '').padEnd(6))}  ${printable(line)}`,
    );
  };
  const title = [page.routes.join(', '), page.name].filter(Boolean).join('  ');
  return [
    `  ${printable(title)}  ${colors.dim(shownPath(project, page.file))}`,
    ...rows('shows', names.length > 0 ? [`${listOf(names, 4)} (${progressOf(components)})`] : []),
    ...rows('reads', page.sources.map(lineOf)),
    ...rows(
      'writes',
      page.writes.map((write) => [lineOf(write), describeSequel(write)].filter(Boolean).join(', ')),
    ),
  ].join('\n');
}

function lineOf(call: PlannedCall): string {
  const requests = requestLinesOf(call);
  return requests.length > 0 ? `${call.name}: ${listOf(requests, 2)}` : call.name;
}
