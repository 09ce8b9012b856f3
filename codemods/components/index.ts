import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { DeclaredTypes } from '../declared/types.js';
import { ownersOfFieldsFiles } from '../modules/fields-files.js';
import { serverFilesOf } from '../modules/frameworks.js';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf, isImport, MIGRATE } from '../modules/imports.js';
import { perFile } from '../modules/parse.js';
import { attributeValue, child, children, keyOf, part, tagOf } from '../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import { Classes, membersOf } from './classes.js';
import type { Failures } from './failures.js';
import { findComponents } from './find.js';
import { coordinateOf, findClientFields, literalIn, type ClientField } from './literals.js';
import { claimOwner } from './migrated.js';
import type { Component } from './types.js';

export function indexComponents(graph: ModuleGraph, failures: Failures): ComponentIndex {
  const files = [...graph.files.values()];
  const byFile = new Map(files.map((file) => [file, findComponents(graph, file, failures)]));
  const byField = new Map<string, Component>();
  const clientFields = new Map<string, ClientField>();
  const owners = ownersOfFieldsFiles(graph);
  for (const field of files.flatMap((file) => findClientFields(file))) {
    const coordinate = `${field.type}.${field.name}`;
    clientFields.set(coordinate, field);
    const home = owners.get(field.file) ?? field.file;
    const owner = claimOwner(graph, field, byFile.get(home)!, byFile);
    if (owner) byField.set(coordinate, owner);
  }
  const components = [...byFile.values()].flat();
  const lookups: Lookups = {
    byFile,
    byField,
    byNode: new Map(
      components.flatMap((each) => [
        [each.core.node, each],
        [each.outer.node, each],
      ]),
    ),
    byBinding: new Map(components.flatMap((each) => (each.binding ? [[each.binding, each]] : []))),
  };
  const index = new ComponentIndex(
    graph,
    new Classes(graph),
    new DeclaredTypes(graph),
    serverFilesOf(graph),
    new Set(files.flatMap(clonedPropsIn)),
    components,
    clientFields,
    lookups,
  );
  for (const element of files.flatMap(renderersIn))
    index.componentRenderedBy(element)?.sites.push({ kind: 'renderer', element });
  return index;
}

const renderersIn = perFile(({ elements }) => elements.filter(isRenderer));

function isRenderer(element: Path): boolean {
  return element.isJSXElement() && isImport(tagOf(element), MIGRATE, 'IsographMigrationRenderer');
}

const clonedPropsIn = perFile(({ calls }) =>
  calls
    .filter((call) => isImport(part(call, 'callee'), 'react', 'cloneElement'))
    .flatMap((call) => {
      const props = children(call, 'arguments')[1];
      const given = props && (bindingOf(props) ? child(bindingOf(props)!.path, 'init') : props);
      return (given ? children(given, 'properties') : []).map(({ node }) => keyOf(node) ?? '');
    }),
);

interface Lookups {
  readonly byFile: ReadonlyMap<SourceFile, readonly Component[]>;
  readonly byNode: ReadonlyMap<t.Node, Component>;
  readonly byBinding: ReadonlyMap<Binding, Component>;
  readonly byField: ReadonlyMap<string, Component>;
}

/** Every component of the project, migrated or not, and the ways to look one up. */
export class ComponentIndex {
  constructor(
    readonly graph: ModuleGraph,
    readonly classes: Classes,
    readonly types: DeclaredTypes,
    readonly serverFiles: ReadonlySet<SourceFile>,
    /** The props that some `cloneElement` sets, so that a component may get them though no tag shows it. */
    readonly clonedProps: ReadonlySet<string>,
    readonly components: readonly Component[],
    /** By `Type.field`. */
    readonly clientFields: ReadonlyMap<string, ClientField>,
    private readonly lookups: Lookups,
  ) {}

  /** The component whose core or outermost wrapper this is. */
  componentAt(node: t.Node): Component | undefined {
    return this.lookups.byNode.get(node);
  }

  componentNamed(binding: Binding): Component | undefined {
    return this.lookups.byBinding.get(binding);
  }

  componentOfField(coordinate: string): Component | undefined {
    return this.lookups.byField.get(coordinate);
  }

  /** The component whose code this is. */
  componentAround(path: Path): Component | undefined {
    const { start, end } = path.node;
    return this.lookups.byFile
      .get(fileOf(path))
      ?.find(({ core }) => core.node.start! <= start! && end! <= core.node.end!);
  }

  /** Which of a function's parameters is its props. */
  propsPosition(fn: Path): number {
    return this.componentAt(fn.node)?.migration?.form === 'inline' ? 1 : 0;
  }

  defaultPropsOf(component: Component): Path[] {
    const members = component.core.isClass() ? membersOf(component.core) : [];
    return [
      ...members
        .filter(({ node }) => keyOf(node) === 'defaultProps')
        .map((each) => child(each, 'value')),
      ...component.statics
        .filter(({ node }) => keyOf(node.left) === 'defaultProps')
        .map((each) => child(each, 'right')),
    ].filter((value) => value !== null);
  }

  /** Whether the component's code also runs for others, which go on giving it legacy data. */
  sharesItsCode({ shared, core }: Component): boolean {
    return shared || (core.isClass() && this.classes.lineageOf(core).length > 1);
  }

  isRenderer(element: Path): boolean {
    return isRenderer(element);
  }

  componentRenderedBy(renderer: Path): Component | undefined {
    const literal = literalIn(attributeValue(renderer, 'field'));
    return literal ? this.lookups.byField.get(coordinateOf(literal)) : undefined;
  }
}
