import type { Failures } from '../components/failures.js';
import type { ComponentIndex } from '../components/index.js';
import type { Sources } from '../sources/types.js';
import { assignAliases } from './aliases.js';
import type { Binder } from './bind.js';
import { Candidates } from './candidates.js';
import { claimsOfLiterals } from './claims.js';
import { ClientKeys } from './client-only.js';
import { enumStringsIn } from './enum-strings.js';
import { FieldMatcher } from './fields.js';
import type { MappingModule } from './mapping-module.js';
import { MissingFields } from './missing.js';
import type { Report } from './problems.js';
import { chooseRecords, eligibility } from './records.js';
import { Samples } from './samples.js';
import { dropSideRecords } from './side-records.js';
import { doubtfulLists } from './tables.js';
import { readsOf, recordOf, type Unit, type UnitsByComponent } from './types.js';
import { inferTypes } from './typing.js';
import { bindUnits } from './units.js';
import { Values } from './values.js';

/** The components that show schema data and have not migrated, with all that they read. */
export interface Bindings {
  readonly units: UnitsByComponent;
  readonly candidates: Candidates;
  readonly missing: MissingFields;
}

/** Gives each record its schema type and its selection. */
export function bindRecords(
  index: ComponentIndex,
  sources: Sources,
  mapping: MappingModule,
  failures: Failures,
): Bindings {
  const binder = createBinder(index, mapping);
  const { candidates } = binder;
  const missing = new MissingFields();

  const components = index.components
    .filter(eligibility(index))
    .filter((component) => failures.attempt(component, () => candidates.of(component)));
  const inferred = inferTypes(binder, components, sources, failures);
  const all = components.flatMap(
    (component) => chooseRecords(candidates, component, inferred) ?? [],
  );
  const selecting = { binder, units: new Map(all.map((unit) => [unit.component, unit])) };

  // A child that lets go of a record may leave its parent unable to declare it too.
  const drops = (unit: Unit): boolean =>
    !!failures.attempt(unit.component, () => dropSideRecords(selecting, unit));
  while (all.filter(drops).length > 0);
  bindUnits(selecting, missing, failures);
  reportDoubtfulLists(candidates, selecting.units);
  settleValues(index, mapping, all, failures);
  const sound = all.filter(({ problems }) => problems.length === 0);
  assignAliases(sound.flatMap(readsOf), claimsOfLiterals(index, mapping));
  return { units: selecting.units, candidates, missing };
}

/** One that reports nothing, as inference needs. */
function createBinder(index: ComponentIndex, mapping: MappingModule): Binder {
  const { schema, settings } = index.graph.project;
  const matcher = new FieldMatcher(settings, mapping);
  const candidates = new Candidates(index, index.types);
  const nothing = (): undefined => undefined;
  return {
    candidates,
    matcher,
    samples: new Samples(schema, matcher),
    clientKeys: new ClientKeys(index, matcher),
    options: candidates.options,
    report: nothing,
    legacyReads: nothing,
    noteMissing: nothing,
  };
}

function reportDoubtfulLists(candidates: Candidates, units: UnitsByComponent): void {
  for (const { component, prop, path } of doubtfulLists(candidates, [...units.values()])) {
    const type = recordOf(units, component, prop)!.type?.name;
    if (type) units.get(component)!.problems.push({ kind: 'list-unsettled', at: path, prop, type });
  }
}

/** One component may show how REST spells a value that another displays, so this comes last. */
function settleValues(
  index: ComponentIndex,
  mapping: MappingModule,
  units: readonly Unit[],
  failures: Failures,
): void {
  const values = new Values(index, mapping, enumStringsIn(index, units.flatMap(readsOf)));
  for (const unit of units) {
    const report: Report = (problem) => unit.problems.push(problem);
    for (const read of readsOf(unit))
      read.value = failures.attempt(unit.component, () => values.settle(read, report)) ?? {};
  }
}
