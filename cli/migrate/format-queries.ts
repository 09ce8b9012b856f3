import type { Plan, PlannedQuery } from '../../codemods/plan/types.js';
import { printable, shownPlace, type View } from './format-reason.js';

/** A line for each REST read. One that holds up no component is explained here, as no blocker is about it. */
export function formatQueries(view: View, { queries, components }: Plan): string[] {
  const width = Math.min(Math.max(...queries.map(({ path }) => (path ?? '?').length)), 50);
  const isExplained = ({ reason }: PlannedQuery): boolean =>
    components.some(({ reasons }) => reasons.includes(reason!));
  return queries.map((query) => {
    const { path, status, field, reason, location } = query;
    const outcome = printable(field ?? (reason ? `stays REST (${reason.code})` : status));
    const line = `  GET ${printable(path ?? '?').padEnd(width)}  ${outcome}  ${shownPlace(view, location)}`;
    if (!reason || isExplained(query)) return line;
    const why = `${shownPlace(view, reason.location)}  ${printable(reason.message)}`;
    return [line, why, printable(reason.remedy)].join('\n    ');
  });
}
