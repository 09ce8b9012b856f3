import type * as t from '@babel/types';
import { plainComponent } from '../components/find.js';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import type { Definition } from '../modules/graph.js';
import { bindingOf, importOfSpecifier } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, unwrap } from '../syntax/nodes.js';
import { hasNode, isJsx, pathsIn } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';

/** A value at the top level of a file. */
interface Declared {
  readonly name: string;
  readonly value: Path;
}

/**
 * Markup that a component renders with no tag for it: that of a table's columns, of a function or a
 * hook that it calls, or of the app's own wrapper. Each piece stands as a component of its own.
 */
export class OutsideMarkup {
  readonly #pieces = new Map<t.Node, Component>();

  constructor(readonly index: ComponentIndex) {}

  usedBy(user: Component): Component[] {
    const found = new Set<Component>();
    const seen = new Set<t.Node>();

    const follow = (reference: Path, isInData: boolean): void => {
      for (const { name, value } of this.#declarationsOf(reference)) {
        const component = this.index.componentAt(value.node);
        if (component && !nodes.callOf(reference)) {
          // In a component's own code, the tree sees where a component is handed on.
          if (isInData) found.add(component);
          continue;
        }
        if (seen.has(value.node) || component === user) continue;
        seen.add(value.node);
        if (isWrittenOut(value)) collect(name, value, true);
        // The rest of a function that is called is followed as any call is.
        const called = component?.core ?? value;
        if (called.isFunction() && hasNode(called, isJsx))
          for (const each of nodes.partsOf(called)) collect(name, each, false);
      }
    };

    const collect = (name: string, path: Path, isInData: boolean): void => {
      if (!path.node || isRoute(path)) return;
      if (isJsx(path.node) || path.isFunction() || path.isClass()) {
        if (hasNode(path, isJsx)) found.add(this.#pieceAt(name, path));
      } else if (isReference(path)) follow(path, isInData);
      else for (const each of nodes.partsOf(path)) collect(name, each, isInData);
    };

    const code = new Set([
      user.core,
      ...user.wrappers.flatMap(({ call }) => child(call, 'callee') ?? []),
    ]);
    for (const each of code)
      for (const name of pathsIn(
        each,
        ({ type }) => type === 'Identifier' || type === 'JSXIdentifier',
      ))
        if (isReference(name)) follow(name, false);
    found.delete(user);
    return [...found];
  }

  #pieceAt(name: string, path: Path): Component {
    if (!this.#pieces.has(path.node))
      this.#pieces.set(path.node, plainComponent(this.index.graph, name, path));
    return this.#pieces.get(path.node)!;
  }

  /** What a name stands for at the top of some file. Of an object, only the key that is taken. */
  #declarationsOf(reference: Path): Declared[] {
    const binding = bindingOf(reference);
    if (!binding?.scope.path.isProgram()) return [];
    const { name } = binding.identifier;
    const file = fileOf(reference);
    const imported = importOfSpecifier(binding.path);
    const definitions: readonly Definition[] = imported
      ? this.index.graph.definitionsOf(imported.specifier, imported.name, file)
      : [{ kind: 'local', file, name }];
    const key = reference.key === 'object' ? keyOf(reference.parent) : null;
    return definitions.flatMap(declaredBy).map(({ name, value }) => {
      const property = children(value, 'properties').findLast(
        ({ node }) => key !== null && keyOf(node) === key,
      );
      return { name, value: property ? unwrap(child(property, 'value') ?? property) : value };
    });
  }
}

function declaredBy(definition: Definition): Declared[] {
  if (definition.kind === 'expression')
    return [{ name: 'default', value: unwrap(definition.path) }];
  if (definition.kind !== 'local') return [];
  const { file, name } = definition;
  const declaration = file.program.scope.getBinding(name)?.path;
  return declaration ? [{ name, value: unwrap(child(declaration, 'init') ?? declaration) }] : [];
}

function isReference(path: Path): boolean {
  return path.isReferencedIdentifier() && !path.parent.type.startsWith('TSType');
}

/** What a call makes, such as a router or a store, is not rendered by all who use it. */
function isWrittenOut({ node }: Path): boolean {
  return isJsx(node) || node.type === 'ObjectExpression' || node.type === 'ArrayExpression';
}

/** A route's markup is a page of its own, though a menu may read the same table. */
function isRoute(path: Path): boolean {
  return path.isJSXElement()
    ? !!nodes.attributeOf(path, 'path')
    : path.isObjectExpression() && path.node.properties.some((each) => keyOf(each) === 'path');
}
