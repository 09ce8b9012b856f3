import picomatch from 'picomatch';
import { isInside } from '../../compiler/sources/list.js';
import type { ComponentIndex } from '../components/index.js';
import { rootHintOf } from '../components/root-hints.js';
import { isRootHook } from '../components/roots.js';
import type { Component } from '../components/types.js';
import type { DeclaredTypes } from '../declared/types.js';
import { trace, type TraceOptions } from '../flow/tracer.js';
import { DATA, LIST, type Handoff } from '../flow/types.js';
import type { StateAnalysis } from '../origins/state.js';
import { reporter } from '../plan/reasons.js';
import type { Reason } from '../plan/types.js';
import { displayPath } from '../project/paths.js';
import { contains } from '../syntax/nodes.js';
import { singular, wordsOf } from '../syntax/words.js';
import { bindRecord, type Binder } from './bind.js';
import { Candidates } from './candidates.js';
import { feedKey, indirectFeeds } from './feeds.js';
import { FieldMatcher } from './fields.js';
import type { Inference } from './infer.js';
import type { MappingModule } from './mapping-module.js';
import type { MissingFields } from './missing.js';
import { emptyOutline, mergeOutline, outlineAt, outlineOfField } from './outline.js';
import { Samples } from './samples.js';
import type { RecordType } from './schema.js';
import { doubtfulLists } from './tables.js';
import {
  selectionsOf,
  type Candidate,
  type Outline,
  type Selection,
  type Unit,
  type UnitRecord,
} from './types.js';
import { inferTypes, migratedType } from './typing.js';

export interface Surroundings {
  readonly index: ComponentIndex;
  readonly types: DeclaredTypes;
  readonly mapping: MappingModule;
  readonly state: StateAnalysis;
  readonly missing: MissingFields;
}

const VIEWER = /^(viewer|me|(current|auth\w*|logged\w*|session)User)$/;

/** The components that take schema data and have not migrated, with all that they read. */
export class Units {
  readonly all = new Map<Component, Unit>();
  readonly candidates: Candidates;
  readonly #binder: Binder;
  readonly #progress = new Map<Unit, 'binding' | 'bound'>();

  constructor(readonly around: Surroundings) {
    const { index, types, mapping } = around;
    const { schema, settings } = index.graph.project;
    const matcher = new FieldMatcher(settings, mapping);
    this.candidates = new Candidates(index, types);
    const nothing = (): undefined => undefined;
    this.#binder = {
      candidates: this.candidates,
      matcher,
      samples: new Samples(schema, matcher),
      options: this.candidates.options,
      report: nothing,
      legacyReads: nothing,
      noteMissing: nothing,
    };
    const components = index.components.filter(eligibility(index));
    const inferred = inferTypes(this.#binder, components);
    for (const component of components) this.#addUnit(component, inferred);
    const units = [...this.all.values()];
    // A child that lets go of a record may leave its parent unable to declare it too.
    while (units.filter((unit) => this.#dropSideRecords(unit)).length > 0);
    for (const unit of units) this.#bind(unit);
    for (const { component, prop, path } of doubtfulLists(this.candidates, units)) {
      const { reasons, records } = this.all.get(component)!;
      const type = records.find(({ candidate }) => candidate.prop === prop)!.type;
      if (type)
        reporter(index.graph.project.directory, reasons)(
          path,
          'list-unsettled',
          component.name,
          prop,
          type.name,
        );
    }
  }

  typeOf(component: Component, prop: string): RecordType | undefined {
    const record = this.all
      .get(component)
      ?.records.find(({ candidate }) => candidate.prop === prop);
    return record?.type ?? migratedType(this.around.index, component, prop);
  }

  #addUnit(component: Component, inferred: ReadonlyMap<Candidate, Inference>): void {
    const { settings, directory } = this.around.index.graph.project;
    const all = this.candidates.of(component);
    const typed = all.filter((candidate) => inferred.get(candidate)?.kind === 'type');
    const rooted = rootHintOf(settings, component)?.records ?? {};
    // What a component takes from the store beside its own records, the viewer say, stays as it is.
    const hasOwn = typed.some(
      ({ source, prop }) => source === 'caller' || Object.hasOwn(rooted, prop),
    );
    const chosen = typed.filter(
      ({ source, prop }) => !hasOwn || source === 'caller' || Object.hasOwn(rooted, prop),
    );
    const unclear = all.filter(
      (candidate) => candidate.source === 'caller' && inferred.get(candidate)?.kind === 'ambiguous',
    );
    const taken = chosen.length > 0 ? chosen : unclear;
    if (taken.length === 0) return;
    const unit: Unit = {
      component,
      records: [],
      reasons: [],
      children: new Map(),
      otherProps: all.filter(
        (candidate) => candidate.source !== 'local' && !taken.includes(candidate),
      ),
      legacyProps: [],
      form: 'data',
      status: 'blocked',
    };
    for (const candidate of taken) {
      const result = inferred.get(candidate)!;
      const type = result.kind === 'type' ? result.type : null;
      unit.records.push({ candidate, type, selection: null, nullable: true, fieldName: '' });
      if (result.kind !== 'ambiguous') continue;
      const names = result.types.map(({ name }) => name);
      reporter(directory, unit.reasons)(
        candidate.path,
        'ambiguous-type',
        component.name,
        candidate.prop,
        names,
      );
    }
    this.all.set(component, unit);
  }

  /** Whether a record that goes to this prop is the child's to declare. */
  #isBoundary(component: Component, prop: string): boolean {
    const migrated = component.migration?.records.find((record) => record.prop === prop);
    const record = this.all
      .get(component)
      ?.records.find(({ candidate }) => candidate.prop === prop);
    return (migrated?.source ?? (record?.type ? record.candidate.source : null)) === 'caller';
  }

  #select({ candidate, type }: UnitRecord, binder: Partial<Binder>): Selection | null {
    if (!type) return null;
    const options: TraceOptions = {
      index: this.around.index,
      stopsAt: (component, prop) => this.#isBoundary(component, prop),
    };
    const usage = trace(options, candidate.entries, candidate.list ? LIST : DATA);
    return bindRecord({ ...this.#binder, options, ...binder }, candidate, type, usage);
  }

  /**
   * Lets the record that a component is about migrate without another, the viewer say, that can't.
   * One that a proposed hint would free is waited for, since no later run comes back to it.
   */
  #dropSideRecords(unit: Unit): boolean {
    const { settings, directory } = this.around.index.graph.project;
    if (unit.records.length < 2 || rootHintOf(settings, unit.component)) return false;
    const reasonsOf = (record: UnitRecord): Reason[] => {
      const reasons: Reason[] = [];
      this.#select(record, { report: reporter(directory, reasons) });
      return reasons;
    };
    const main = mainRecordOf(unit);
    const dropped = unit.records.filter(
      (record) =>
        record !== main &&
        record.candidate.source === 'caller' &&
        reasonsOf(record).some(({ hint }) => !hint),
    );
    if (dropped.length === 0 || reasonsOf(main).length > 0) return false;
    for (const record of dropped) {
      unit.records.splice(unit.records.indexOf(record), 1);
      unit.legacyProps.push(record.candidate);
      unit.otherProps.push(record.candidate);
    }
    return true;
  }

  #bind(unit: Unit): void {
    if (this.#progress.has(unit)) return;
    this.#progress.set(unit, 'binding');
    const { index, state, missing } = this.around;
    const report = reporter(index.graph.project.directory, unit.reasons);
    const noteMissing = missing.add.bind(missing);
    const bindAll = (legacyReads: Binder['legacyReads']): void => {
      for (const record of unit.records)
        record.selection = this.#select(record, { report, legacyReads, noteMissing });
    };
    bindAll(() => undefined);

    const rules = { candidates: this.candidates, state, typeOf: this.typeOf.bind(this) };
    const indirect = indirectFeeds(
      rules,
      unit.component,
      unit.records.flatMap(({ selection }) => selection ?? []),
    );
    for (const { handoff } of selectionsOf(unit).flatMap(({ feeds }) => feeds)) {
      unit.children.set(handoff.component, handoff.attribute);
      const child = this.all.get(handoff.component);
      // A root makes its own `legacyData` of this prop, so it has to get the legacy object.
      if (rootHintOf(index.graph.project.settings, handoff.component)?.records[handoff.prop]) {
        report(
          handoff.attribute,
          'record-escapes',
          handoff.prop,
          'unknown',
          handoff.component.name,
        );
      }
      if (child) this.#bind(child);
      const isCycle = child && this.#progress.get(child) === 'binding';
      // It went up through a callback, and comes down again as the next value of the prop.
      const isRoundTrip =
        isCycle &&
        (!contains(unit.component.core, handoff.element) ||
          [unit, child].flatMap(selectionsOf).some(({ usage }) => usage.foreign));
      if (isRoundTrip) report(handoff.attribute, 'record-escapes', handoff.prop, 'stored', null);
      else if (isCycle) {
        report(
          handoff.attribute,
          'recursive',
          `\`${unit.component.name}\` renders itself with its own data`,
        );
      }
    }
    if (indirect.size > 0) {
      bindAll((handoff) => {
        if (!indirect.has(feedKey(handoff))) return undefined;
        const outline = this.#outlineOf(handoff, new Set());
        if (!outline)
          report(
            handoff.attribute,
            'record-escapes',
            handoff.prop,
            'unknown',
            handoff.component.name,
          );
        return outline ?? emptyOutline();
      });
    }
    this.#progress.set(unit, 'bound');
  }

  /** The REST keys that a child reads of a record, its own children's included. */
  #outlineOf({ component, prop }: Handoff, open: Set<Component>): Outline | null {
    const { index, mapping } = this.around;
    const field = component.migration?.records.find((record) => record.prop === prop)?.field;
    if (field) return outlineOfField(index.graph.project.schema, index, mapping, field);
    const unit = this.all.get(component)!;
    // A child that is held back holds back its parent too, and has its own reasons to show.
    if (open.has(component) || unit.reasons.length > 0) return emptyOutline();
    let known = true;
    const add = (outline: Outline, selection: Selection | null): Outline => {
      for (const read of selection?.reads ?? []) {
        add(outlineAt(outline, read.keys), read.selection).list ||=
          read.shape === 'list' || read.shape === 'connection';
      }
      for (const { handoff, direct } of selection?.feeds ?? []) {
        const inner = direct
          ? this.#outlineOf(handoff, new Set([...open, component]))
          : emptyOutline();
        known &&= inner !== null;
        mergeOutline(outline, inner ?? undefined);
      }
      return outline;
    };
    const outline = add(
      emptyOutline(),
      unit.records.find(({ candidate }) => candidate.prop === prop)!.selection,
    );
    return known ? outline : null;
  }
}

function eligibility(index: ComponentIndex): (component: Component) => boolean {
  const { settings, config, directory } = index.graph.project;
  const globs = settings.ignore.map((glob) => glob.replace(/^\.\//, '').replace(/\/$/, ''));
  const isIgnored = picomatch([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true });
  return ({ migration, file, name, id, core }) =>
    migration === null &&
    !file.calls.some((call) => contains(core, call) && isRootHook(call)) &&
    isInside(config.projectRoot, file.path) &&
    !globs.includes(name) &&
    !globs.includes(id) &&
    !(globs.length > 0 && isIgnored(displayPath(directory, file.path)));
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
