import { rootHintOf } from '../components/root-hints.js';
import { singular, wordsOf } from '../syntax/words.js';
import type { Problem } from './problems.js';
import { select, type Selecting } from './select.js';
import type { Unit, UnitRecord } from './types.js';

const VIEWER = /^(viewer|me|(current|auth\w*|logged\w*|session)User)$/;

/**
 * Lets the record that a component is about migrate without another, the viewer say, that can't.
 * One that a proposed hint would free is waited for, since no later run comes back to it.
 */
export function dropSideRecords(selecting: Selecting, unit: Unit): boolean {
  const { settings } = selecting.binder.candidates.index.graph.project;
  if (unit.records.length < 2 || rootHintOf(settings, unit.component)) return false;
  const problemsWith = (record: UnitRecord): Problem[] => {
    const problems: Problem[] = [];
    select(selecting, record, { report: (problem) => problems.push(problem) });
    return problems;
  };
  const hasLikelyFix = (problem: Problem): boolean =>
    'likely' in problem && problem.likely !== null;
  const main = mainRecordOf(unit);
  const dropped = unit.records.filter(
    (record) =>
      record !== main &&
      record.candidate.source === 'caller' &&
      !problemsWith(record).every(hasLikelyFix),
  );
  if (dropped.length === 0 || problemsWith(main).length > 0) return false;
  for (const record of dropped) {
    unit.records.splice(unit.records.indexOf(record), 1);
    unit.legacyProps.push(record.candidate);
    unit.otherProps.push(record.candidate);
  }
  return true;
}

/** The record that a component is named after, or else the one that it does most with. */
function mainRecordOf({ component, records }: Unit): UnitRecord {
  const words = wordsOf(component.name).map(singular);
  const weight = ({ candidate: { prop, usage } }: UnitRecord): number =>
    (words.includes(singular(prop).toLowerCase()) ? 100 : 0) +
    usage.fields.size +
    usage.handoffs.length -
    (VIEWER.test(prop) ? 100 : 0);
  return records.reduce((a, b) => (weight(b) > weight(a) ? b : a));
}
