import type { Config } from '../../compiler/config/types.js';
import type { Unit } from '../binding/types.js';
import type { Component } from '../components/types.js';
import type { Root } from '../forms/roots/types.js';
import type { Analysis } from '../plan/analyse.js';
import type { RestValues } from './rest-values.js';
import type { Workspace } from './workspace.js';

/** What the parts of one rewrite share. */
export interface Rewriting {
  readonly analysis: Analysis;
  readonly config: Config;
  readonly workspace: Workspace;
  readonly values: RestValues;
  /** The components and roots that migrate in this run. */
  readonly units: ReadonlyMap<Component, Unit>;
  readonly roots: ReadonlyMap<Component, Root>;
  /** Of each data-form component whose own name now takes legacy props, the export that takes data. */
  readonly views: Map<Component, string>;
}

/** ``iso(`reference Post.Byline`)`` */
export function referenceTo(
  { analysis, workspace }: Rewriting,
  from: Component['file'],
  component: Component,
  prop: string,
): string {
  const { type, name } = analysis.fieldOf(component, prop);
  return workspace.literal(from, `reference ${type}.${name}`);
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
