import { getNamedType, isCompositeType } from 'graphql';
import type { SelectionNode } from '../../compiler/literals/ast.js';
import type { Step } from '../binding/fields.js';
import { clientFieldOn } from '../binding/outline.js';
import { fieldsOf } from '../binding/schema.js';
import type { Selection, Unit } from '../binding/types.js';
import type { Component } from '../components/types.js';
import { trace } from '../flow/tracer.js';
import { DATA, type Usage } from '../flow/types.js';
import { isTested } from '../forms/nullability.js';
import { displayPath } from '../project/paths.js';
import { rewrap } from '../syntax/nodes.js';
import type { Analysis } from './analyse.js';
import type { OtherProp, PlannedComponent, PlannedRead } from './types.js';

/** A component that has not migrated, as plain data. */
export function describeUnit(analysis: Analysis, unit: Unit): PlannedComponent {
  const { component, records, reasons, status } = unit;
  const planned = records.map(({ candidate, type, selection, nullable }) => ({
    prop: candidate.prop,
    type: type?.name ?? null,
    list: candidate.list,
    nullable,
    clientField: null,
    reads: describeReads(analysis, selection, new Set([component])),
  }));
  return {
    ...identify(analysis, component),
    prop: planned[0]!.prop,
    type: planned[0]!.type,
    status,
    reason: reasons[0] ?? null,
    reasons,
    form: status === 'blocked' ? null : unit.form,
    records: planned,
    children: [...unit.children.keys()].map(({ id }) => id),
    viewExportName: null,
    otherProps: unit.otherProps.map(({ prop, usage }) => describeProp(analysis, prop, usage, 0)),
  };
}

export function describeMigrated(analysis: Analysis, component: Component): PlannedComponent {
  const { form, records } = component.migration!;
  const { index } = analysis;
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
  const identity = identify(analysis, component);
  return {
    ...identity,
    prop: records[0]!.prop,
    type: records[0]!.field.type,
    status: 'migrated',
    reason: null,
    reasons: [],
    form,
    records: records.map(({ prop, field }) => {
      const candidate = form === 'data' ? analysis.units.candidates.prop(component, prop) : null;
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
      form === 'data' && analysis.callerPropsOf(component).length > 0
        ? (analysis.viewExportOf(component) ?? identity.exportName)
        : null,
    otherProps: [],
  };
}

function identify(
  { index: { graph } }: Analysis,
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

function printStep({ field, args }: Step): string {
  return args ? `${field.name}(${args})` : field.name;
}

function describeReads(
  analysis: Analysis,
  selection: Selection | null,
  open: ReadonlySet<Component>,
): PlannedRead[] {
  const own = (selection?.reads ?? []).map(
    ({ keys, steps, shape, value, selection: inner }): PlannedRead => {
      const spelled = value.numeric ? 'number' : value.spellings;
      return {
        keys,
        fields: steps.map(printStep),
        shape,
        reads: describeReads(analysis, inner, open),
        ...(spelled && { value: spelled }),
      };
    },
  );
  const inherited = (selection?.feeds ?? []).flatMap(({ handoff: { component, prop } }) => {
    const record = open.has(component)
      ? undefined
      : analysis.units.all.get(component)?.records.find(({ candidate }) => candidate.prop === prop);
    return record
      ? analysis.readsOfRecord(record, () =>
          describeReads(analysis, record.selection, new Set([...open, component])),
        )
      : [];
  });
  return mergeReads([...own, ...inherited]);
}

function mergeReads(reads: readonly PlannedRead[]): PlannedRead[] {
  const merged = new Map<string, PlannedRead>();
  for (const read of reads) {
    const old = merged.get(read.keys.join('.'));
    merged.set(
      read.keys.join('.'),
      old && old !== read
        ? { ...read, ...old, reads: mergeReads([...old.reads, ...read.reads]) }
        : read,
    );
  }
  return [...merged.values()];
}

export function describeProp(
  analysis: Analysis,
  name: string,
  usage: Usage,
  depth: number,
): OtherProp {
  const methods = usage.uses.flatMap((use) =>
    use.kind === 'method' && use.name !== 'iterate' ? use.name : [],
  );
  const { options } = analysis.units.candidates;
  const keys = [
    ...(depth < 3 ? [...usage.fields] : []).map(([key, accesses]) =>
      describeProp(analysis, key, trace(options, accesses, DATA), depth + 1),
    ),
    ...[...new Set(methods)]
      .filter((method) => method !== '' && !(method in String.prototype))
      .map((method): OtherProp => ({ name: method, use: 'called', keys: [] })),
  ];
  return { name, use: methods.includes('') ? 'called' : keys.length > 0 ? 'read' : 'value', keys };
}
