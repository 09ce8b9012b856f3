import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { DeclaredTypes } from '../declared/types.js';
import { serverFilesOf } from '../modules/frameworks.js';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf, isImport, MIGRATE } from '../modules/imports.js';
import { attributeValue, calleeName, child, children, keyOf, tagOf } from '../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import { Classes, membersOf } from './classes.js';
import { findComponents } from './find.js';
import { coordinateOf, findClientFields, literalIn, type ClientField } from './literals.js';
import { inlineComponent, markDataForm, wrappedView } from './migrated.js';
import type { Component } from './types.js';

/** Every component of the project, migrated or not, and the ways to look one up. */
export class ComponentIndex {
  readonly classes: Classes;
  readonly types: DeclaredTypes;
  readonly serverFiles: ReadonlySet<SourceFile>;
  /** The props that some `cloneElement` sets, so that a component may get them though no tag shows it. */
  readonly clonedProps = new Set<string>();
  readonly components: Component[] = [];
  /** By `Type.field`. */
  readonly clientFields = new Map<string, ClientField>();
  readonly #byFile = new Map<SourceFile, Component[]>();
  readonly #byNode = new Map<t.Node, Component>();
  readonly #byBinding = new Map<Binding, Component>();
  readonly #byField = new Map<string, Component>();

  constructor(readonly graph: ModuleGraph) {
    this.classes = new Classes(graph);
    this.serverFiles = serverFilesOf(graph);
    this.types = new DeclaredTypes(graph);
    for (const file of graph.files.values()) this.#addFile(file);
    for (const file of graph.files.values()) {
      for (const element of file.elements) {
        if (!this.isRenderer(element)) continue;
        this.componentRenderedBy(element)?.sites.push({ kind: 'renderer', element });
      }
    }
  }

  /** The component whose core or outermost wrapper this is. */
  componentAt(node: t.Node): Component | undefined {
    return this.#byNode.get(node);
  }

  componentNamed(binding: Binding): Component | undefined {
    return this.#byBinding.get(binding);
  }

  componentOfField(coordinate: string): Component | undefined {
    return this.#byField.get(coordinate);
  }

  /** The component whose code this is. */
  componentAround(path: Path): Component | undefined {
    const { start, end } = path.node;
    return this.#byFile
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
    return element.isJSXElement() && isImport(tagOf(element), MIGRATE, 'IsographMigrationRenderer');
  }

  componentRenderedBy(renderer: Path): Component | undefined {
    const literal = literalIn(attributeValue(renderer, 'field'));
    return literal ? this.#byField.get(coordinateOf(literal)) : undefined;
  }

  #addFile(file: SourceFile): void {
    for (const call of file.calls.filter((each) => calleeName(each) === 'cloneElement')) {
      const props = children(call, 'arguments')[1];
      const given = props && (bindingOf(props) ? child(bindingOf(props)!.path, 'init') : props);
      for (const { node } of given ? children(given, 'properties') : [])
        this.clonedProps.add(keyOf(node) ?? '');
    }
    const components = findComponents(this.graph, file);
    for (const field of findClientFields(file)) {
      const coordinate = `${field.type}.${field.name}`;
      this.clientFields.set(coordinate, field);
      const owner = field.isComponent
        ? this.#ownerOf(field, components)
        : markDataForm(field, components);
      if (owner) this.#byField.set(coordinate, owner);
    }
    this.#byFile.set(file, components);
    for (const component of components) {
      this.components.push(component);
      this.#byNode.set(component.core.node, component).set(component.outer.node, component);
      if (component.binding) this.#byBinding.set(component.binding, component);
    }
  }

  #ownerOf(field: ClientField, components: Component[]): Component | null {
    if (!field.resolver?.isFunction()) return null;
    const wrapped = wrappedView(field.resolver, components);
    if (!wrapped) {
      components.push(inlineComponent(this.graph, field, field.resolver));
      return components.at(-1)!;
    }
    const { view, prop } = wrapped;
    // A view that was an unnamed default export has been given its core's name and `View`.
    const inner =
      view.innerBindings[0]?.identifier.name ?? (view.core.node as t.FunctionExpression).id?.name;
    const name = view.name === `${inner ?? field.name}View` ? view.name.slice(0, -4) : view.name;
    const migrated: Component = {
      ...view,
      name,
      id: view.id.replace(/#.*$/, `#${name}`),
      sites: [],
      migration: { form: 'wrap', records: [{ prop, field, source: 'caller' }] },
    };
    components[components.indexOf(view)] = migrated;
    return migrated;
  }
}
