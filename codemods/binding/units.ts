import type { Failures } from '../components/failures.js';
import { rootHintOf } from '../components/root-hints.js';
import type { Handoff } from '../flow/types.js';
import { contains } from '../syntax/nodes.js';
import type { Binder } from './bind.js';
import { readsOfChild } from './child-reads.js';
import type { Feeding } from './feed-rules.js';
import { feedKey, indirectFeeds } from './feeds.js';
import type { MissingFields } from './missing.js';
import { emptyOutline } from './outline.js';
import { escapeTo, type Problem, type Report } from './problems.js';
import { select, typeOfRecord, type Selecting } from './select.js';
import { feedsOf, selectionsOf, type Unit } from './types.js';

/** Binds each component's records, after those of the children that it hands them to. */
export function bindUnits(selecting: Selecting, missing: MissingFields, failures: Failures): void {
  const { binder, units } = selecting;
  const { candidates } = binder;
  const { index } = candidates;
  const progress = new Map<Unit, 'binding' | 'bound'>();
  const feeding: Feeding = {
    candidates,
    typeOf: (component, prop) => typeOfRecord(index, units, component, prop),
  };

  const visit = (unit: Unit): void => {
    if (progress.has(unit)) return;
    progress.set(unit, 'binding');
    failures.attempt(unit.component, () => bind(unit));
    progress.set(unit, 'bound');
  };

  const bind = (unit: Unit): void => {
    const report: Report = (problem) => unit.problems.push(problem);
    const noteMissing = missing.add.bind(missing);
    const selectAll = (legacyReads: Binder['legacyReads']): void => {
      for (const record of unit.records)
        record.selection = select(selecting, record, { report, legacyReads, noteMissing });
    };
    selectAll(() => undefined);
    unit.indirectFeeds = indirectFeeds(
      feeding,
      unit.component,
      unit.records.flatMap(({ selection }) => selection ?? []),
    );

    for (const { handoff } of feedsOf(unit)) {
      const { component, prop, attribute } = handoff;
      unit.children.set(component, attribute);
      // A root makes its own `legacyData` of this prop, so it has to get the legacy object.
      if (rootHintOf(index.graph.project.settings, component)?.records[prop])
        report(escapeTo(handoff, component));
      const child = units.get(component);
      if (child) visit(child);
      if (child && progress.get(child) === 'binding') report(cycleAt(handoff, unit, child));
    }
    if (unit.indirectFeeds.size === 0) return;
    selectAll((handoff) => {
      if (!unit.indirectFeeds.has(feedKey(handoff))) return undefined;
      const outline = readsOfChild(selecting, handoff);
      if (!outline) report(escapeTo(handoff, handoff.component));
      return outline ?? emptyOutline();
    });
  };

  for (const unit of units.values()) visit(unit);
}

function cycleAt({ element, attribute: at, prop }: Handoff, unit: Unit, child: Unit): Problem {
  // It went up through a callback, and comes down again as the next value of the prop.
  const isRoundTrip =
    !contains(unit.component.core, element) ||
    [unit, child].flatMap(selectionsOf).some(({ usage }) => usage.foreign);
  return isRoundTrip
    ? { kind: 'record-escapes', at, record: prop, cause: 'stored', target: null }
    : { kind: 'recursive', at, record: null };
}
