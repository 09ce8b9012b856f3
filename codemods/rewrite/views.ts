import type { Binding } from '@babel/traverse';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { adapterPlace, exportOf, needsView, REACT_STATICS } from '../forms/adapters.js';
import { isRoute } from '../modules/frameworks.js';
import type { ModuleGraph } from '../modules/graph.js';
import { contains, keyOf, topStatementOf } from '../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import type { Rewriting } from './context.js';
import {
  defaultKeywordsOf,
  exportDeclaration,
  lastStatementOf,
  nameDefaultExport,
} from './exports.js';

/** What takes legacy props in a component's place. */
export interface StandIn {
  readonly value: string;
  /** The Fast Refresh lint rule doesn't take an exported call for a component. */
  readonly isCall: boolean;
  /** Statements that `value` needs. */
  readonly preamble?: string;
}

export function viewNamesFor({ name }: Component): string[] {
  return [`${name}View`, `${name}DataView`];
}

/** Calls a component `view`, and gives its old name and exports to a stand-in. */
export function giveNameTo(
  rewriting: Rewriting,
  component: Component,
  view: string,
  standIn: StandIn,
): void {
  const { index, workspace } = rewriting;
  const { binding, file, outer } = component;
  const editor = workspace.editor(file);
  const isViewExported = exportsView(rewriting, component);
  for (const use of component.otherUses.filter(needsView)) {
    const user = fileOf(use);
    workspace.editor(user).replace(use.node, viewIn(rewriting, user, component, view));
  }
  const statements = [standIn.preamble ?? []].flat();
  const named = (): string => {
    if (!standIn.isCall) return standIn.value;
    const name = editor.freeName(`Legacy${component.name}`);
    statements.push(`const ${name} = ${standIn.value};`);
    return name;
  };
  if (!binding) {
    nameDefaultExport(editor, component, `${isViewExported ? 'export ' : ''}const ${view}`);
    const exported = named();
    statements.push(`export default ${exported};`);
    return editor.insertAfter(topStatementOf(outer), statements.join('\n\n'));
  }

  const { name } = binding.identifier;
  const declaration = topStatementOf(binding.path);
  const keyword = declaration.isExportNamedDeclaration() ? 'export ' : '';
  const isDefault = defaultKeywordsOf(declaration) !== null;
  const isHoisted = mustBeHoisted(index, component);
  renameTo(rewriting, component, binding, view, isHoisted);
  exportDeclaration(editor, binding, view, isViewExported);

  if (isHoisted) {
    const inner = named();
    const type = file.typescript
      ? `: ${editor.import('ComponentProps', 'react', { type: true })}<typeof ${inner}>`
      : '';
    workspace.allowJsx(file);
    statements.push(`// A function, since other modules use it while they load, maybe before this one has.
${isDefault ? 'export default ' : keyword}function ${name}(props${type}) {
return <${inner} {...props} />;
}`);
    return editor.insertAfter(lastStatementOf(component), statements.join('\n\n'));
  }
  const isExportedByName = index.graph.exportNamesOf(binding).some((each) => each !== 'default');
  const value = isExportedByName ? named() : standIn.value;
  const isType = (use: Path): boolean => use.parent.type === 'TSTypeReference';
  const needsType =
    outer.isClass() && file.typescript && index.graph.referencesOf(binding).some(isType);
  statements.push(
    `${keyword}const ${name} = ${value};${needsType ? `\n${keyword}type ${name} = ${view};` : ''}`,
    ...(isDefault ? [`export default ${name};`] : []),
  );
  const { statement, side } = adapterPlace(component)!;
  if (side === 'after') editor.insertAfter(statement, statements.join('\n\n'));
  else editor.insertBefore(statement, statements.join('\n\n'));
}

/** A view is exported where its component was, except from a route, whose exports the router checks. */
function exportsView({ index: { graph } }: Rewriting, component: Component): boolean {
  return exportOf(graph, component) !== undefined && !isRoute(graph, component.file);
}

/** The name by which a file knows a component's view. */
export function viewIn(
  rewriting: Rewriting,
  user: SourceFile,
  component: Component,
  view: string,
): string {
  const { index, workspace, leaves } = rewriting;
  const { file } = component;
  const isExported = leaves.has(component)
    ? exportsView(rewriting, component)
    : index.graph.exportsOf(file).named.has(view);
  if (user !== file && !isExported && workspace.claim(file, `export ${view}`))
    workspace.editor(file).append(`export { ${view} };`);
  return workspace.importFrom(user, view, file.path);
}

/**
 * A module in a cycle of imports may run before one that it imports. A function declaration is there
 * by then, and a `const` is not.
 */
function mustBeHoisted({ graph, components }: ComponentIndex, component: Component): boolean {
  const { outer, file, sites, otherUses } = component;
  if (!outer.isFunctionDeclaration() || file.elements.length === 0) return false;
  const mayRunOnLoad = (use: Path): boolean =>
    !use.findParent((each) => each.isTSType()) &&
    !components.some((each) => each.file === fileOf(use) && contains(each.core, use));
  return [...sites.map(({ element }) => element), ...otherUses].some(
    (use) => fileOf(use) !== file && mayRunOnLoad(use) && isInCycle(graph, fileOf(use)),
  );
}

function isInCycle(graph: ModuleGraph, start: SourceFile): boolean {
  const found = new Set([start]);
  for (const file of found) {
    for (const statement of file.ast.program.body) {
      if (!('source' in statement) || !statement.source) continue;
      const targets = graph.resolve(statement.source.value, file);
      if (targets.includes(start)) return true;
      for (const target of targets) found.add(target);
    }
  }
  return false;
}

/** An adapter copies the view's statics. A hoisted function keeps them, but for those that React reads. */
function renameTo(
  { workspace }: Rewriting,
  { file, core, statics }: Component,
  { identifier, referencePaths }: Binding,
  view: string,
  isHoisted: boolean,
): void {
  const editor = workspace.editor(file);
  const isOwnStatic = (reference: Path): boolean =>
    reference.key === 'object' &&
    ((contains(core, reference) && !reference.getFunctionParent()) ||
      statics.some(({ node }) => node.left === reference.parent));
  const movesToView = ({ parent }: Path): boolean =>
    !isHoisted || (REACT_STATICS.test(keyOf(parent) ?? '') && keyOf(parent) !== 'displayName');
  editor.replace(
    { start: identifier.start, end: identifier.start! + identifier.name.length },
    view,
  );
  for (const reference of referencePaths.filter(isOwnStatic).filter(movesToView))
    editor.replace(reference.node, view);
}

/** Takes out an adapter whose last caller now renders the view. An exported one is left to `finish`. */
export function removeLocalAdapter(
  { index, workspace }: Rewriting,
  { binding, wrappers, file }: Component,
): void {
  const statement = binding?.path.parentPath;
  const isAlone = statement?.isVariableDeclaration() && statement.node.declarations.length === 1;
  const isLocal = isAlone && index.graph.exportNamesOf(binding!).length === 0;
  if (isLocal && wrappers.at(-1)?.kind === 'adapter' && wrappers.at(-1)!.inner!.isIdentifier())
    workspace.editor(file).removeStatement(statement);
}
