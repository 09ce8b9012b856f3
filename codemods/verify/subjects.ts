import { Candidates } from '../binding/candidates.js';
import { existingRoots } from '../components/roots.js';
import type { Component } from '../components/types.js';
import type { Planned } from '../pipeline.js';
import { describeProp } from '../plan/other-props.js';
import { displayPath } from '../project/paths.js';
import { attributeName, attributesOf, rewrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Usage } from './data/cases.js';
import { constantsIn } from './data/constants.js';
import { isKeyedByRecord, requiredProps } from './data/uses.js';
import { localExport } from './program/link.js';
import type { Subject } from './stage/types.js';

/** A component as it is now, beside the one that it was. */
export interface Pair {
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly now: Subject;
  /** Null when the base has no such component. */
  readonly base: Earlier | null;
}

export interface Earlier extends Usage {
  readonly component: Component;
  readonly subject: Subject;
  readonly migrated: boolean;
}

export interface Pairs {
  readonly migrated: readonly Pair[];
  /** Legacy components that hand records to migrated ones, or whose calls of them were rewritten. */
  readonly callers: readonly Pair[];
}

export function pairComponents(before: Planned, now: Planned): Pairs {
  const earlier = new Map(before.index.components.map((each) => [each.id, each]));
  const candidates = new Candidates(before.index, before.index.types);
  const roots = existingRoots(now.index);
  const pair = (component: Component): Pair => {
    const { id, name } = component;
    const old = earlier.get(id);
    const base = old
      ? {
          ...describeEarlier(before, candidates, old),
          requiredProps: requiredProps(roots.filter((root) => root.id === id)),
        }
      : null;
    const file = displayPath(now.index.graph.project.directory, component.file.path);
    return { id, name, file, now: subjectOf(now, component, base), base };
  };
  const texts = new Map(now.index.components.map(({ id, file }) => [id, file.text]));
  const hasChanged = ({ id, file }: Component): boolean => texts.get(id) !== file.text;
  const migrated = now.index.components.filter(({ migration }) => migration);
  const callerIds = new Set(
    migrated.flatMap(({ id, migration }) => {
      const { sites = [], otherUses = [] } = earlier.get(id) ?? {};
      const props =
        migration?.records.filter((x) => x.source === 'caller').map((x) => x.prop) ?? [];
      const uses = [
        ...sites.map(({ element }) => [element, mayPass(element, props)] as const),
        ...otherUses.map((use) => [use, props.length > 0] as const),
      ];
      return uses.flatMap(([use, passesRecords]) => {
        const caller = before.index.componentAround(use);
        return caller && (passesRecords || hasChanged(caller)) ? caller.id : [];
      });
    }),
  );
  const callers = now.index.components.filter((x) => !x.migration && callerIds.has(x.id));
  return { migrated: migrated.map(pair), callers: callers.map(pair) };
}

function mayPass(element: Path, props: readonly string[]): boolean {
  return attributesOf(element).some(({ node }) => {
    const name = attributeName(node);
    return name === null ? props.length > 0 : props.includes(name);
  });
}

function describeEarlier(
  version: Planned,
  candidates: Candidates,
  component: Component,
): Omit<Earlier, 'requiredProps'> {
  const planned = version.plan.components.find(({ id }) => id === component.id);
  const records = planned?.records ?? [];
  const otherProps =
    planned?.status === 'migrated' || planned === undefined
      ? candidates
          .of(component)
          .filter(({ prop }) => records.every((record) => record.prop !== prop))
          .map(({ prop, usage }) => describeProp(candidates, prop, usage))
      : planned.otherProps;
  const migrated = component.migration !== null;
  return {
    component,
    subject: subjectOf(version, component, null),
    migrated,
    records,
    otherProps,
    constants: constantsIn(component.file),
    isKeyed: records.some(({ prop }) => isKeyedByRecord(component, prop)),
  };
}

/** How to render a component from the props that it took before it migrated. */
function subjectOf(version: Planned, component: Component, base: Earlier | null): Subject {
  const { name, migration, wrappers } = component;
  const module = component.file.path;
  const common = { name, module, exportName: exportOf(version, component) };
  if (migration === null) return { ...common, kind: 'legacy' };
  const fields = migration.records
    .filter(({ source }) => source === 'caller')
    .map(({ prop, field }) => [prop, `${field.type}.${field.name}`] as const);
  const [first] = fields;
  if (migration.form !== 'data' && first) {
    // A resolver names its data as it likes.
    const prop = base?.records.length === 1 ? base.records[0]?.prop : undefined;
    return { ...common, kind: 'field', prop: prop ?? first[0], field: first[1] };
  }
  const root = existingRoots(version.index).find(({ id }) => id === component.id)?.component;
  if (root && root !== component) {
    return { ...common, kind: 'legacy', exportName: exportOf(version, root) };
  }
  return first && wrappers.at(-1)?.kind !== 'adapter'
    ? { ...common, kind: 'view', fields: Object.fromEntries(fields) }
    : { ...common, kind: 'legacy' };
}

function exportOf({ index }: Planned, { binding, outer, name }: Component): string {
  if (binding) {
    return index.graph.exportNamesOf(binding)[0] ?? localExport(binding.identifier.name);
  }
  const { parent } = rewrap(outer);
  const isDefault = ['ExportDefaultDeclaration', 'AssignmentExpression'].includes(parent.type);
  return isDefault ? 'default' : localExport(name);
}
