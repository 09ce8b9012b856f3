import { basename, dirname } from 'node:path';
import { diagnosticsOf } from '../../compiler/diagnostics/diagnostic.js';
import { Claims } from '../binding/claims.js';
import { MappingModule } from '../binding/mapping-module.js';
import { MissingFields } from '../binding/missing.js';
import { readsOf, type Unit, type UnitRecord } from '../binding/types.js';
import { Units } from '../binding/units.js';
import { Values } from '../binding/values.js';
import { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import type { DeclaredTypes } from '../declared/types.js';
import { chooseForm } from '../forms/choose.js';
import { checkInspectedFeeds } from '../forms/inspection.js';
import { isAlwaysGiven, isTested, needsRecord } from '../forms/nullability.js';
import { planRetypings, type Retyping } from '../forms/retyping/retype.js';
import { planRoots } from '../forms/roots/shape.js';
import type { Root } from '../forms/roots/types.js';
import { ModuleGraph } from '../modules/graph.js';
import { StateAnalysis } from '../origins/state.js';
import { RenderTree } from '../origins/tree.js';
import { displayPath } from '../project/paths.js';
import type { Project } from '../project/types.js';
import { parseFile, type SourceFile } from '../syntax/source.js';
import { checkDeclaration } from './declarations.js';
import { describeMigrated, describeUnit } from './describe.js';
import { FieldNames } from './field-names.js';
import { OpenPoints } from './open-points.js';
import { reporter } from './reasons.js';
import { describeRoots } from './roots.js';
import type { Plan, PlannedRead, Reason } from './types.js';

export interface AnalyseOptions {
  onProgress?: ((step: string, done: number, total: number) => void) | undefined;
}

/** Works out what can migrate, and how. It reads no file and changes none. */
export function analyse(project: Project, options: AnalyseOptions = {}): Analysis {
  return new Analysis(project, options);
}

export class Analysis {
  readonly index: ComponentIndex;
  readonly types: DeclaredTypes;
  readonly mapping: MappingModule;
  readonly tree: RenderTree;
  readonly state: StateAnalysis;
  readonly units: Units;
  readonly values: Values;
  readonly retypings = new Map<Unit, readonly Retyping[]>();
  /** The components that nothing holds back, each after its children. */
  readonly migratable: Unit[] = [];
  /** The roots that hints ask for and that the source doesn't have yet. */
  readonly roots: readonly Root[];
  readonly plan: Plan;
  readonly #skipped = new Map<string, Reason>();
  readonly #plannedReads = new Map<UnitRecord, PlannedRead[]>();

  constructor(project: Project, { onProgress }: AnalyseOptions) {
    const missing = new MissingFields();
    const graph = new ModuleGraph(project, this.#parse(project, onProgress));
    onProgress?.('Analysing', 0, 0);
    const index = (this.index = new ComponentIndex(graph));
    const types = (this.types = index.types);
    const mapping = (this.mapping = new MappingModule(graph));
    const tree = (this.tree = new RenderTree(index));
    const state = (this.state = new StateAnalysis(index, (element) => tree.componentsAt(element)));
    this.units = new Units({ index, types, mapping, state, missing });
    const units = [...this.units.all.values()];
    this.values = new Values(index, types, mapping, units.flatMap(readsOf));

    const claims = new Claims(index, mapping);
    const names = new FieldNames(index);
    const decided = new Set<Unit>();
    for (const unit of units) this.#decide(unit, claims, names, decided);
    this.roots = planRoots(this, claims, names);

    const points = new OpenPoints(this);
    for (const unit of this.migratable) points.addUnit(unit);
    for (const component of index.components) {
      for (const { field } of component.migration?.records ?? []) points.addField(field, component);
    }
    const roots = describeRoots(this, points);
    const components = index.components.flatMap((component) => {
      const unit = this.units.all.get(component);
      return unit
        ? describeUnit(this, unit)
        : component.migration
          ? describeMigrated(this, component)
          : [];
    });
    this.plan = {
      components,
      roots,
      openPoints: points.all,
      missingFields: missing.print(),
      skippedFiles: [...this.#skipped.values()],
    };
  }

  /** The client field that declares a component's record, now or once it has migrated. */
  fieldOf(component: Component, prop: string): { type: string; name: string } {
    const migrated = component.migration?.records.find((record) => record.prop === prop);
    if (migrated) return migrated.field;
    const { type, fieldName } = this.#recordOf(component, prop)!;
    return { type: type!.name, name: fieldName };
  }

  /** The record props that a component's callers give it. */
  callerPropsOf(component: Component): string[] {
    const records =
      component.migration?.records ??
      this.units.all.get(component)!.records.map(({ candidate }) => candidate);
    return records.filter(({ source }) => source === 'caller').map(({ prop }) => prop);
  }

  /** Whether a component can't do without a record: null would make it throw, or its type forbids null. */
  needsRecord(component: Component, prop: string): boolean {
    if (!component.migration) return this.#recordOf(component, prop)?.nullable === false;
    if (component.migration.form !== 'data') return true;
    const candidate = this.units.candidates.prop(component, prop);
    return (
      !!candidate &&
      !candidate.list &&
      needsRecord(this.index, component, { usage: candidate.usage, feeds: [] }, () => false)
    );
  }

  /** Of a component whose export already takes legacy props, the export inside its adapter. */
  viewExportOf({ wrappers, innerBindings }: Component): string | undefined {
    const view = wrappers.at(-1)?.kind === 'adapter' ? innerBindings.at(-1) : undefined;
    return view && this.index.graph.exportNamesOf(view)[0];
  }

  /** Remembers a record's description, which each of its parents repeats. */
  readsOfRecord(record: UnitRecord, describe: () => PlannedRead[]): PlannedRead[] {
    if (!this.#plannedReads.has(record)) this.#plannedReads.set(record, describe());
    return this.#plannedReads.get(record)!;
  }

  #recordOf(component: Component, prop: string): UnitRecord | undefined {
    return this.units.all.get(component)?.records.find(({ candidate }) => candidate.prop === prop);
  }

  #parse(
    { sources, unreadable, directory }: Project,
    onProgress: AnalyseOptions['onProgress'],
  ): Map<string, SourceFile> {
    const skip = (path: string, code: string, message: string, line = 1, column = 1): void => {
      const location = { file: displayPath(directory, path), line, column, length: 1 };
      this.#skipped.set(path, {
        code,
        message,
        location,
        remedy: 'Mend the file. Until then the components that it may use are left alone.',
      });
    };
    for (const [path, cause] of unreadable) skip(path, 'source-unreadable', cause);
    const files = new Map<string, SourceFile>();
    for (const [path, text] of sources) {
      onProgress?.('Parsing', files.size, sources.size);
      try {
        files.set(path, parseFile(path, text));
      } catch (error) {
        // Scope analysis throws plain errors, for a name that is declared twice say.
        const [first] =
          error instanceof Error && error.name === 'DiagnosticError' ? diagnosticsOf(error) : [];
        const message =
          first?.message ?? `This file can't be analysed: ${(error as Error).message}`;
        if (!/\.d\.[cm]?ts$/.test(path))
          skip(path, 'source-syntax', message, first?.location?.line, first?.location?.column);
      }
    }
    return files;
  }

  /** Settles a component's form and status, after those of its children. */
  #decide(unit: Unit, claims: Claims, names: FieldNames, decided: Set<Unit>): void {
    if (decided.has(unit)) return;
    decided.add(unit);
    const children = [...unit.children.keys()].flatMap((child) => this.units.all.get(child) ?? []);
    for (const child of children) this.#decide(child, claims, names, decided);

    const { component, records, reasons } = unit;
    const { directory, sources } = this.index.graph.project;
    const report = reporter(directory, reasons);
    const place = records[0]!.candidate.path;
    for (const read of readsOf(unit)) read.value = this.values.settle(read, report);
    for (const record of records) {
      const { candidate, selection } = record;
      const { declared, list, source } = candidate;
      const isDeclared =
        component.file.typescript &&
        declared?.kind === 'object' &&
        !declared.null &&
        !declared.undefined;
      const hasDefault = this.index
        .defaultPropsOf(component)
        .some((object) => object.toString().includes(candidate.prop));
      const isNeeded =
        selection &&
        !isTested(selection) &&
        (isDeclared ||
          (source === 'caller' && isAlwaysGiven(component, candidate.prop)) ||
          needsRecord(this.index, component, selection, (each) =>
            this.needsRecord(each.component, each.prop),
          ));
      record.nullable = list || source === 'local' || hasDefault || !isNeeded;
    }
    checkInspectedFeeds(this.tree, unit, report);
    if (this.mapping.isHandWritten)
      report(place, 'mapping-hand-written', displayPath(directory, this.mapping.path));
    for (const [path, { location }] of this.#skipped) {
      if (mayUse(sources.get(path), component) || path === this.mapping.path)
        report(place, 'unparsed-user', location.file);
    }
    if (reasons.length === 0)
      this.retypings.set(unit, planRetypings(this.index, this.types, unit, report));
    if (reasons.length === 0) unit.form = chooseForm(this.tree, unit, this.retypings.get(unit)!);
    checkDeclaration(this.index, unit, report);

    const isFree = children.every(({ records: [record] }) => record!.fieldName !== '');
    if (reasons.length === 0 && isFree && claims.claim(readsOf(unit), report)) {
      names.assign(unit);
      this.migratable.push(unit);
    }
    unit.status = reasons.length > 0 ? 'blocked' : children.length > 0 ? 'waiting' : 'ready';
    const awaited =
      children.find(({ records: [record] }) => record!.fieldName === '') ?? children[0];
    if (unit.status === 'waiting')
      report(unit.children.get(awaited!.component)!, 'waiting-on-child', awaited!.component.name);
  }
}

/** Whether a file that could not be parsed may import a component. One that could not be read may. */
function mayUse(text: string | undefined, { name, file }: Component): boolean {
  const [stem] = basename(file.path).split('.');
  const module = stem === 'index' ? basename(dirname(file.path)) : stem!;
  return (
    text === undefined ||
    new RegExp(`\\b${name.replaceAll('$', '\\$')}\\b`).test(text) ||
    text.includes(`/${module}`)
  );
}
