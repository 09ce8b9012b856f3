import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import type { LeafRewrite, RecordField } from '../plan/rewrites/types.js';
import type { Chosen } from './choose.js';
import type { RestValues } from './rest-values.js';
import type { Workspace } from './workspace.js';

/** What the parts of one rewrite share. */
export interface Rewriting extends Chosen {
  readonly index: ComponentIndex;
  readonly workspace: Workspace;
  readonly values: RestValues;
  /** Of each data-form component whose own name now takes legacy props, the export that takes data. */
  readonly views: Map<Component, string>;
}

/** A component that migrates in this run. */
export interface Leaf extends Omit<LeafRewrite, 'component'> {
  readonly component: Component;
}

/** The client fields of a component that has migrated, or does in this run. */
export function recordFieldsOf({ leaves }: Chosen, component: Component): readonly RecordField[] {
  return (
    component.migration?.records.map(({ prop, source, field }) => ({
      prop,
      supplier: source,
      type: field.type,
      fieldName: field.name,
    })) ?? leaves.get(component)!.records
  );
}

export function fieldOf(chosen: Chosen, component: Component, prop: string): RecordField {
  return recordFieldsOf(chosen, component).find((record) => record.prop === prop)!;
}

/** The record props that a component's callers give it. */
export function callerPropsOf(chosen: Chosen, component: Component): string[] {
  return recordFieldsOf(chosen, component)
    .filter(({ supplier }) => supplier === 'caller')
    .map(({ prop }) => prop);
}

/** ``iso(`reference Post.Byline`)`` */
export function referenceTo(
  rewriting: Rewriting,
  from: Component['file'],
  component: Component,
  prop: string,
): string {
  const { type, fieldName } = fieldOf(rewriting, component, prop);
  return rewriting.workspace.literal(from, `reference ${type}.${fieldName}`);
}

/** `withLegacyData(view, …)`, which feeds these props from legacy data. */
export function adapterCall(
  rewriting: Rewriting,
  file: Component['file'],
  view: string,
  component: Component,
  props: readonly string[],
): string {
  const { workspace } = rewriting;
  const fields = props.map(
    (prop) =>
      `${/^[\w$]+$/.test(prop) ? prop : JSON.stringify(prop)}: ${referenceTo(rewriting, file, component, prop)}`,
  );
  return `${workspace.migrationApi(file, 'withLegacyData')}(${view}, ${workspace.migrationContext(file)}, {\n${fields.join(',\n')}\n})`;
}
