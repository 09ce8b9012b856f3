import type { Component } from '../components/types.js';
import type { ModuleGraph } from '../modules/graph.js';
import { keyOf, rewrap, topStatementOf } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

export const REACT_STATICS =
  /^(propTypes|defaultProps|displayName|contextTypes?|childContextTypes)$/;

/** The argument around which an adapter goes when a wrapper supplies the record. */
export function innerAdapterPlace({ wrappers }: Component): Path | null {
  return wrappers.find(({ kind }) => kind !== 'forwardRef')?.inner ?? null;
}

/** Where the legacy-shaped export can stand: after the statics that it copies, before its first use. */
export function adapterPlace({
  binding,
  outer,
  statics,
}: Component): { statement: Path; side: 'before' | 'after' } | null {
  const declaration = topStatementOf(outer);
  const latest = (paths: readonly Path[]): Path =>
    paths.map(topStatementOf).reduce((a, b) => (b.node.end! > a.node.end! ? b : a), declaration);
  const copied = statics.filter(({ node }) => !REACT_STATICS.test(keyOf(node.left) ?? ''));
  const [firstUse] = (binding?.referencePaths ?? [])
    .filter((use) => !use.isExportDeclaration() || use.node !== declaration.node)
    .filter(
      (use) =>
        !use.findParent(
          (each) => each.isFunction() || each.isTSType() || each.isClassProperty({ static: false }),
        ),
    )
    .filter(
      (use) =>
        use.parent.type !== 'ExportSpecifier' &&
        !statics.some(({ node }) => node.left === use.parent),
    )
    .map(topStatementOf)
    .filter(({ node }) => node !== declaration.node)
    .sort((a, b) => a.node.start! - b.node.start!);
  const statement = [latest(statics), latest(copied)].find(
    ({ node }) => !firstUse || firstUse.node.start! >= node.end!,
  );
  if (statement) return { statement, side: 'after' };
  return outer.isFunctionDeclaration() && copied.length === 0
    ? { statement: firstUse!, side: 'before' }
    : null;
}

/** Of a component whose own name already takes legacy props, the name inside its adapter. */
export function viewNameOf({ wrappers, innerBindings }: Component): string | undefined {
  return wrappers.at(-1)?.kind === 'adapter' ? innerBindings.at(-1)?.identifier.name : undefined;
}

/** The export that takes a data-form component's data. */
export function viewExportOf(graph: ModuleGraph, component: Component): string | null {
  const view = viewNameOf(component) && component.innerBindings.at(-1);
  return (view ? graph.exportNamesOf(view)[0] : exportOf(graph, component)) ?? null;
}

/** An adapter can't be extended, gives an element whatever the view returns, and lacks React's statics. */
export function needsView({ key, parent }: Path): boolean {
  return (
    key === 'superClass' ||
    key === 'callee' ||
    (key === 'object' && REACT_STATICS.test(keyOf(parent) ?? ''))
  );
}

/** A name under which a component's file exports it. */
export function exportOf(graph: ModuleGraph, { binding, outer }: Component): string | undefined {
  if (binding) return graph.exportNamesOf(binding)[0];
  return rewrap(outer).parent.type === 'ExportDefaultDeclaration' ? 'default' : undefined;
}
