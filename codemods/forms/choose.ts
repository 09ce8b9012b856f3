import { isInside } from '../../compiler/sources/list.js';
import { selectionsOf, type Unit, type UnitRecord } from '../binding/types.js';
import type { ComponentIndex } from '../components/index.js';
import { propsTypesOf } from '../components/props-types.js';
import { rootHintOf } from '../components/root-hints.js';
import type { Component, Form, Site } from '../components/types.js';
import { isRoute } from '../modules/frameworks.js';
import { originsOf } from '../origins/search.js';
import type { RenderTree } from '../origins/tree.js';
import * as nodes from '../syntax/nodes.js';
import { part } from '../syntax/nodes.js';
import { hasNode } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import { isGraphQLName } from '../syntax/words.js';
import { exportOf } from './adapters.js';
import { fitsInline, needsConversion } from './conversions.js';
import { mayBeInspected } from './inspection.js';
import { fitsAsResolver } from './resolvers.js';
import type { Retyping } from './retyping/retype.js';

/** The first of the three forms that is sound for a component. */
export function chooseForm(
  tree: RenderTree,
  unit: Unit,
  nullable: ReadonlySet<UnitRecord>,
  retypings: readonly Retyping[],
): Form {
  const { index } = tree;
  const { component, records } = unit;
  const { config, settings } = index.graph.project;
  const { candidate } = records[0]!;
  const canBeComponentField =
    records.length === 1 &&
    candidate.source === 'caller' &&
    !candidate.list &&
    !index.clonedProps.has(candidate.prop) &&
    nullable.size === 0 &&
    !rootHintOf(settings, component) &&
    !index.sharesItsCode(component) &&
    !component.wrappers.some(({ kind }) => kind === 'forwardRef') &&
    component.otherUses.length === 0 &&
    !hasUnionProps(index, component) &&
    !isRoute(index.graph, component.file) &&
    component.sites.length > 0 &&
    component.sites.every((site) => canBecomeRenderer(tree, component, site, candidate.prop));
  if (!canBeComponentField) return 'data';

  const reads = selectionsOf(unit).flatMap((selection) =>
    selection.reads.map((read) => ({ read, selection })),
  );
  const isInline =
    fitsAsResolver(index, component, candidate.prop) &&
    !wouldClash(index, component) &&
    retypings.every(({ kind, isProps }) => isProps || kind !== 'data') &&
    retypings.filter(({ isProps }) => isProps).length <= propsTypesOf(component).length &&
    reads.every(({ read, selection }) => fitsInline(read, selection, component, config));
  if (isInline) return 'inline';
  if (!canBeWrapped(index, component)) return 'data';
  if (!component.file.typescript) return 'wrap';
  // A view's type has to name the data. Only the data form gives reshaped data a name.
  const isReshaped = reads.some(
    ({ read }) => needsConversion(read, component, config) || !isGraphQLName(read.keys[0]!),
  );
  const isGeneric = !!nodes.child(component.core, 'typeParameters');
  return isReshaped || isGeneric || index.defaultPropsOf(component).length > 0 ? 'data' : 'wrap';
}

/** `Omit` would merge the sides of such props, and the other forms need it to take the record out. */
function hasUnionProps({ types }: ComponentIndex, component: Component): boolean {
  return propsTypesOf(component).some((type) => {
    const declared = types.resolve(type);
    return declared.kind === 'object' && declared.variants !== undefined;
  });
}

/** The wrap form imports the view into another file, and renders it there with the project's usual JSX. */
function canBeWrapped({ graph }: ComponentIndex, component: Component): boolean {
  const { elements, ast } = component.file;
  return (
    elements.length > 0 &&
    /^[A-Z]/.test(component.name) &&
    exportOf(graph, component) !== undefined &&
    !ast.comments?.some(({ value }) => /^[\s*]*@jsx(Runtime)?\s/m.test(value))
  );
}

/** The inline form exports the component by name, which a barrel's `export *` would pass on. */
function wouldClash({ graph }: ComponentIndex, { file, name, binding }: Component): boolean {
  if (!binding)
    return (
      file.program.scope.hasBinding(name) ||
      file.program.scope.hasGlobal(name) ||
      graph.isStarExported(file)
    );
  const exported = graph.exportsOf(file).named.get(name);
  return exported
    ? exported.kind !== 'local' || exported.name !== name
    : graph.isStarExported(file) && graph.isExportedAnywhere(name);
}

function canBecomeRenderer(
  tree: RenderTree,
  component: Component,
  { element }: Site,
  prop: string,
): boolean {
  const { graph } = tree.index;
  const file = fileOf(element);
  const names = nodes.attributesOf(element).map(({ node }) => nodes.attributeName(node));
  return (
    isInside(graph.project.config.projectRoot, file.path) &&
    !graph.exportsOf(file).commonjs &&
    !tree.index.serverFiles.has(file) &&
    file.ast.program.sourceType === 'module' &&
    !/\.(test|spec|stories|story|cy)\.\w+$|[\\/]__tests__[\\/]/.test(file.path) &&
    nodes.attributeValue(element, prop) !== null &&
    !nodes.attributesOf(element).some(holdsLineBreak) &&
    // The renderer's attributes are evaluated in another order.
    !hasNode(part(element, 'openingElement'), ({ type }) => type === 'UpdateExpression') &&
    !(file.typescript && names.some((name) => name?.includes('-'))) &&
    new Set(names).size === names.length &&
    names.every((name) => name !== null && !/^(ref|of|children|__proto__)$|:/.test(name)) &&
    !nodes.child(part(element, 'openingElement'), 'typeParameters') &&
    !hasCommentBetweenAttributes(element) &&
    (file !== component.file || element.getFunctionParent() !== null) &&
    originsOf(tree.index, nodes.tagOf(element), null).length === 1 &&
    !mayBeInspected(tree, element)
  );
}

/** JSX folds a line break in a quoted value, which a string in an object would not. */
function holdsLineBreak(attribute: Path): boolean {
  const value = nodes.child(attribute, 'value')?.node;
  return value?.type === 'StringLiteral' && value.loc!.start.line !== value.loc!.end.line;
}

/** Such a comment would have no place among a renderer's props. */
function hasCommentBetweenAttributes(element: Path): boolean {
  const attributes = nodes.attributesOf(element);
  return (fileOf(element).ast.comments ?? []).some(({ start }) => {
    const holds = ({ node }: Path): boolean => node.start! <= start! && start! < node.end!;
    return holds(part(element, 'openingElement')) && !attributes.some(holds);
  });
}
