import { basename, dirname } from 'node:path';
import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { isUse, type ModuleGraph } from '../modules/graph.js';
import { bindingOf, isImport } from '../modules/imports.js';
import { isReactCall, reactExportOf } from '../modules/packages.js';
import { perFile } from '../modules/parse.js';
import { displayPath } from '../project/paths.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, part, rewrap, unwrap } from '../syntax/nodes.js';
import { hasNode, isJsx } from '../syntax/references.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import { camelCase, upperFirst } from '../syntax/words.js';
import type { Failures } from './failures.js';
import { frontOf } from './fronts.js';
import { literalIn } from './literals.js';
import type { Component, Site, Wrapper } from './types.js';
import { describeWrapper, headOf, wrapperKindOf } from './wrappers.js';

const TEST_FILE =
  /[\\/](__tests__|__mocks__|tests?|stories)[\\/]|\.(test|spec|stories|story|cy)\.\w+$/;

/** The components that a file declares at its top level, other than client fields. */
export function findComponents(
  graph: ModuleGraph,
  file: SourceFile,
  failures: Failures,
): Component[] {
  const found = coresIn(file).flatMap((core) => {
    try {
      return componentOf(graph, file, core) ?? [];
    } catch (error) {
      const component = bareComponent(graph, file, core);
      failures.record(component, error);
      return component;
    }
  });
  // A function that stands in front of an adapter is the outside of another component.
  return found.filter(
    ({ core }) => !found.some((each) => each.core !== core && each.outer.node === core.node),
  );
}

const coresIn = perFile(({ program }): readonly Path[] =>
  children(program, 'body')
    .flatMap(topExpressions)
    .flatMap((expression) => coreIn(expression) ?? []),
);

function componentOf(graph: ModuleGraph, file: SourceFile, core: Path): Component | null {
  if (renders(graph, core)) return describe(graph, file, core);
  // A class that inherits all of its rendering is known by its use.
  const heir = child(core, 'superClass') ? describe(graph, file, core) : null;
  return heir?.sites.length ? heir : null;
}

/** The components of a file that the analysis has to do without. */
export function bareComponentsIn(graph: ModuleGraph, file: SourceFile): Component[] {
  return coresIn(file)
    .filter((core) => hasNode(core, isJsx))
    .map((core) => bareComponent(graph, file, core));
}

/** All that can be said of a component whose wrappers and uses could not be worked out. */
function bareComponent(graph: ModuleGraph, file: SourceFile, core: Path): Component {
  const holder = core.find((each) => each.isVariableDeclarator() || each.isDeclaration());
  const id = holder && child(holder, 'id');
  const name = id?.isIdentifier() ? id.node.name : nameFromPath(file.path);
  return plainComponent(graph, name, core);
}

/** A component with no wrappers and no known uses. */
export function plainComponent(graph: ModuleGraph, name: string, core: Path): Component {
  const file = fileOf(core);
  return {
    id: `${displayPath(graph.project.directory, file.path)}#${name}`,
    name,
    file,
    core,
    outer: core,
    binding: null,
    innerBindings: [],
    wrappers: [],
    statics: [],
    shared: false,
    sites: [],
    otherUses: [],
    migration: null,
  };
}

function topExpressions(statement: Path): Path[] {
  const declaration = statement.isExportDeclaration() ? child(statement, 'declaration') : statement;
  if (declaration?.isVariableDeclaration()) {
    return children(declaration, 'declarations').flatMap((each) => child(each, 'init') ?? []);
  }
  if (declaration?.isExpressionStatement())
    return [child(part(declaration, 'expression'), 'right') ?? declaration];
  return declaration ? [declaration] : [];
}

/** The function or class inside `memo(forwardRef(…))`. */
function coreIn(expression: Path): Path | null {
  const path = unwrap(expression);
  if (path.isFunction() || path.isClass()) return path;
  if (!path.isCallExpression() || literalIn(part(path, 'callee'))) return null;
  const [first] = children(path, 'arguments');
  return first ? coreIn(first) : null;
}

function renders(graph: ModuleGraph, core: Path): boolean {
  if (core.isClass()) {
    const parent = child(core, 'superClass');
    const base = parent && reactExportOf(graph, parent);
    return base === 'Component' || base === 'PureComponent' || (!!parent && hasNode(core, isJsx));
  }
  return (
    // `({ post }) => post.title` renders too, and JSX tells a component by its capital letter.
    /^[A-Z][a-z]/.test(nameOf(core)?.identifier.name ?? '') ||
    hasNode(core, isJsx) ||
    fileOf(core).calls.some(
      (call) => nodes.contains(core, call) && isReactCall(graph, call, 'createElement'),
    )
  );
}

/** The binding that a declaration or an initializer gets. */
function nameOf(layer: Path): Binding | null {
  if (layer.isDeclaration()) {
    const id = child(layer, 'id');
    return (id && layer.parentPath.scope.getBinding((id.node as t.Identifier).name)) ?? null;
  }
  const parent = rewrap(layer).parentPath!;
  return parent.isVariableDeclarator() ? (bindingOf(part(parent, 'id')) ?? null) : null;
}

/** The call that wraps this expression. */
function wrapperAround(layer: Path): Path | null {
  const argument = rewrap(layer);
  const call = argument.parentPath!;
  const wraps = argument.listKey === 'arguments' && argument.key === 0 && call.isCallExpression();
  if (!wraps || call.getFunctionParent() || isImport(headOf(call), 'react', 'createElement'))
    return null;
  return literalIn(child(call, 'callee')) ? null : call;
}

/** Whether a chain of wrapper calls ends in a component's name or the default export. */
function endsInComponent(call: Path): boolean {
  const next = wrapperAround(call);
  if (next) return endsInComponent(next);
  const { parent } = rewrap(call);
  return (
    parent.type === 'ExportDefaultDeclaration' || /^[A-Z]/.test(nameOf(call)?.identifier.name ?? '')
  );
}

function staticAssignment(reference: Path): Path<t.AssignmentExpression> | null {
  const member = reference.parentPath!;
  const assignment = member.parentPath!;
  const isStatic =
    reference.key === 'object' &&
    member.key === 'left' &&
    assignment.parentPath?.parent.type === 'Program';
  return isStatic && assignment.isAssignmentExpression() ? assignment : null;
}

function isTag(reference: Path): boolean {
  return reference.parent.type === 'JSXOpeningElement';
}

function describe(graph: ModuleGraph, file: SourceFile, core: Path): Component | null {
  const decorators = core.isClass() ? children(core, 'decorators').toReversed() : [];
  const wrappers: Wrapper[] = decorators.map((each) =>
    describeWrapper(graph, child(each, 'expression')!, null),
  );
  const innerBindings: Binding[] = [];
  const statics: Path<t.AssignmentExpression>[] = [];
  let shared = false;
  let outer = core;
  let binding: Binding | null = null;
  let uses: Path[] = [];

  for (;;) {
    for (let call = wrapperAround(outer); call; call = wrapperAround(outer)) {
      wrappers.push(describeWrapper(graph, call, rewrap(outer)));
      outer = call;
    }
    binding = nameOf(outer);
    if (!binding) break;
    const isAdapter = wrappers.at(-1)?.kind === 'adapter' && outer === wrappers.at(-1)!.call;
    const front = isAdapter ? frontOf(binding) : null;
    if (front) {
      outer = front;
      continue;
    }
    const references = graph.referencesOf(binding);
    const own = references.filter((reference) => fileOf(reference) === file);
    statics.push(...own.flatMap((reference) => staticAssignment(reference) ?? []));
    uses = references.filter(
      (reference) => !(own.includes(reference) && staticAssignment(reference)),
    );
    const wrapped = own.filter((reference) => {
      const call = wrapperAround(reference);
      return call !== null && endsInComponent(call);
    });
    const adapter = wrapped.find(
      (each) => wrapperKindOf(graph, wrapperAround(each)!) === 'adapter',
    );
    const isRenderedBare = uses.some((use) => isTag(use) && !TEST_FILE.test(fileOf(use).path));
    const next = adapter ?? (wrapped.length === 1 && !isRenderedBare ? wrapped[0] : undefined);
    // `var Card = memo(Card)` leads back to a name that it has been through.
    if (!next || innerBindings.includes(binding)) break;
    const others = uses.filter((use) => use !== next && !isOwnStatic(use, core));
    shared ||= !adapter && (others.length > 0 || graph.exportNamesOf(binding).length > 0);
    innerBindings.push(binding);
    outer = next;
  }

  const isDefault = rewrap(outer).parent.type === 'ExportDefaultDeclaration';
  if (!binding) uses = isDefault ? graph.referencesOfExport(file, 'default') : [];
  const ownName = (core.node as t.FunctionExpression).id?.name;
  const declaredName = binding?.identifier.name ?? innerBindings[0]?.identifier.name ?? ownName;
  const isNamedByImporters =
    isDefault || (binding && graph.exportNamesOf(binding).includes('default'));
  if (
    !/^[A-Z]/.test(declaredName ?? '') &&
    !(isNamedByImporters && (uses.some(isTag) || !declaredName))
  ) {
    return null;
  }
  // An adapter that stands for an unnamed default export is named after its view.
  const stem = innerBindings.at(-1)?.identifier.name.replace(/View$/, '');
  const isStandIn = wrappers.at(-1)?.kind === 'adapter' && declaredName === `Legacy${stem}`;
  const name = (isStandIn ? stem : declaredName) ?? nameFromPath(file.path);
  const sites: Site[] = uses.filter(isTag).map((tag) => ({
    kind: 'tag',
    element: tag.parentPath!.parentPath as Path<t.JSXElement>,
  }));
  return {
    id: `${displayPath(graph.project.directory, file.path)}#${name}`,
    name,
    file,
    core,
    outer,
    binding,
    innerBindings,
    wrappers,
    statics,
    shared: shared || uses.some((use) => use.key === 'superClass' || use.key === 'callee'),
    sites,
    otherUses: uses.filter(
      (use) => isUse(use) && !isTag(use) && use.parent.type !== 'JSXClosingElement',
    ),
    migration: null,
  };
}

/** `Card.sizes`, inside `Card`. */
function isOwnStatic(use: Path, core: Path): boolean {
  return use.key === 'object' && nodes.contains(core, use);
}

function nameFromPath(path: string): string {
  const [stem] = basename(path).split('.');
  const name = upperFirst(camelCase(stem === 'index' ? basename(dirname(path)) : stem!));
  return /^[A-Z]/.test(name) ? name : `Component${name}`;
}
