import { getNamedType, isCompositeType } from 'graphql';
import type { SelectionNode } from '../../compiler/literals/ast.js';
import { clientFieldOn } from '../binding/outline.js';
import { fieldsOf } from '../binding/schema.js';
import type { UnitRecord } from '../binding/types.js';
import { analysisFailed } from '../checks/blockers/analysis-failed.js';
import { reasonsOf, SUPPLY_RULES } from '../checks/blockers/index.js';
import type { Facts, Reason } from '../checks/types.js';
import { Failures } from '../components/failures.js';
import { bareComponentsIn } from '../components/find.js';
import type { Component } from '../components/types.js';
import { viewExportOf } from '../forms/adapters.js';
import { isTested } from '../forms/nullability.js';
import type { Design } from '../forms/types.js';
import type { SkippedFile } from '../modules/parse.js';
import { displayPath } from '../project/paths.js';
import { rewrap } from '../syntax/nodes.js';
import { describeProp } from './other-props.js';
import { readDescriber } from './reads.js';
import type { PlannedComponent, PlannedRead } from './types.js';
import { statusOf, type Verdict, type Verdicts } from './verdicts.js';

/** Each component that shows server records, in the order of the project's files. */
export function describeComponents(facts: Facts, verdicts: Verdicts): PlannedComponent[] {
  const readsOfRecord = readDescriber(facts.units);
  const describe = (component: Component): PlannedComponent | null => {
    const design = facts.designs.get(component);
    if (design)
      return describeDesign(facts, design, verdicts.components.get(component)!, readsOfRecord);
    if (component.migration) return describeMigrated(facts, component);
    return facts.failures.of(component) === undefined
      ? describeShown(facts, component)
      : describeFailed(facts, component);
  };
  const analysed = facts.index.components.flatMap((component) => {
    const described = facts.failures.attempt(component, () => describe(component));
    return described === undefined ? describeFailed(facts, component) : (described ?? []);
  });
  return [...analysed, ...facts.skipped.flatMap((file) => describeSetAside(facts, file))];
}

function describeSetAside(facts: Facts, { file, message }: SkippedFile): PlannedComponent[] {
  const failures = new Failures();
  return (file ? bareComponentsIn(facts.index.graph, file) : []).map((component) => {
    failures.record(component, message);
    return describeFailed({ ...facts, failures }, component);
  });
}

function describeDesign(
  facts: Facts,
  { unit, form, nullable }: Design,
  verdict: Verdict,
  readsOfRecord: (record: UnitRecord) => PlannedRead[],
): PlannedComponent {
  const records = unit.records.map((record) => ({
    prop: record.candidate.prop,
    type: record.type?.name ?? null,
    list: record.candidate.list,
    nullable: nullable.has(record),
    clientField: null,
    reads: readsOfRecord(record),
  }));
  return {
    ...identify(facts, unit.component),
    prop: records[0]!.prop,
    type: records[0]!.type,
    status: statusOf(verdict),
    reason: verdict.reasons[0] ?? null,
    reasons: verdict.reasons,
    form: verdict.kind === 'blocked' ? null : form,
    records,
    children: [...unit.children.keys()].map(({ id }) => id),
    viewExportName: null,
    otherProps: unit.otherProps.map(({ prop, usage }) =>
      describeProp(facts.candidates, prop, usage),
    ),
  };
}

/** One that shows records, and has no prop through which a rewrite could feed it. */
function describeShown(facts: Facts, component: Component): PlannedComponent | null {
  const records = (facts.shown.get(component) ?? []).map(({ name, type, list }) => ({
    prop: name,
    type: type?.name ?? null,
    list,
    nullable: false,
    clientField: null,
    reads: [],
  }));
  const [first] = records;
  if (!first) return null;
  const reasons = SUPPLY_RULES.flatMap((rule) => reasonsOf(rule, component, facts));
  return {
    ...describeBlocked(facts, component, reasons),
    prop: first.prop,
    type: first.type,
    records,
    children: [...new Set(facts.tree.childrenOf(component))]
      .filter((child) => takesRecords(facts, child) && !facts.tree.isGiven(child, component))
      .map(({ id }) => id),
  };
}

/** Whether a component is listed for records that its callers give it. */
function takesRecords({ designs, shown }: Facts, component: Component): boolean {
  const { migration } = component;
  if (migration) return migration.records.some(({ source }) => source === 'caller');
  const records = designs.get(component)?.unit.records;
  return records
    ? records.some(({ candidate }) => candidate.source === 'caller')
    : (shown.get(component) ?? []).some(({ intakes }) => intakes.length === 0);
}

/** One on which the analysis failed before its records were known. */
function describeFailed(facts: Facts, component: Component): PlannedComponent {
  return describeBlocked(facts, component, reasonsOf(analysisFailed, component, facts));
}

function describeBlocked(
  facts: Facts,
  component: Component,
  reasons: readonly Reason[],
): PlannedComponent {
  return {
    ...identify(facts, component),
    prop: '',
    type: null,
    status: 'blocked',
    reason: reasons[0]!,
    reasons,
    form: null,
    records: [],
    children: [],
    viewExportName: null,
    otherProps: [],
  };
}

function describeMigrated(facts: Facts, component: Component): PlannedComponent {
  const { form, records } = component.migration!;
  const { index } = facts;
  const children = new Set<string>();
  const walk = (type: unknown, selections: readonly SelectionNode[]): void => {
    if (!isCompositeType(type)) return;
    for (const { name, selections: inner = [] } of selections) {
      const field = clientFieldOn(index, type, name.value);
      const child = field && index.componentOfField(`${field.type}.${field.name}`);
      const server = fieldsOf(type)[name.value];
      if (child) children.add(child.id);
      walk(
        server
          ? getNamedType(server.type)
          : index.graph.project.schema.getType(name.value.replace(/^as/, '')),
        inner,
      );
    }
  };
  for (const { field } of records)
    walk(index.graph.project.schema.getType(field.type), field.literal.selections);
  const identity = identify(facts, component);
  return {
    ...identity,
    prop: records[0]!.prop,
    type: records[0]!.field.type,
    status: 'migrated',
    reason: null,
    reasons: [],
    form,
    records: records.map(({ prop, field }) => {
      const candidate = form === 'data' ? facts.candidates.prop(component, prop) : null;
      return {
        prop,
        type: field.type,
        list: candidate?.list ?? false,
        nullable: candidate ? isTested(candidate) : false,
        clientField: field.name,
        reads: [],
      };
    }),
    children: [...children],
    viewExportName:
      form === 'data' && records.some(({ source }) => source === 'caller')
        ? viewExportOf(index.graph, component)
        : null,
    otherProps: [],
  };
}

function identify(
  { index: { graph } }: Facts,
  { id, name, file, binding, outer }: Component,
): Pick<PlannedComponent, 'id' | 'name' | 'file' | 'exportName'> {
  const isDefault = rewrap(outer).parent.type === 'ExportDefaultDeclaration';
  const exportName = binding
    ? (graph.exportNamesOf(binding)[0] ?? null)
    : isDefault
      ? 'default'
      : null;
  return { id, name, file: displayPath(graph.project.directory, file.path), exportName };
}
