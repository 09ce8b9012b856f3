import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { bindingOf, isImport, RUNTIME } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { part } from '../syntax/nodes.js';
import { accessOf } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import { OutsideMarkup } from './outside.js';
import { originsOf } from './search.js';

export function buildRenderTree(index: ComponentIndex): RenderTree {
  const byFieldName = new Map<string, Component[]>();
  for (const [coordinate, { name }] of index.clientFields) {
    const component = index.componentOfField(coordinate);
    if (component) byFieldName.set(name, [...(byFieldName.get(name) ?? []), component]);
  }
  return new RenderTree(index, byFieldName);
}

/** Which components render which. */
export class RenderTree {
  readonly #children = new Map<Component, readonly Component[]>();
  readonly #given = new Map<Path, readonly Component[]>();
  readonly #outside: OutsideMarkup;

  constructor(
    readonly index: ComponentIndex,
    /** The migrated components, by the name of their client field. */
    private readonly byFieldName: ReadonlyMap<string, readonly Component[]>,
  ) {
    this.#outside = new OutsideMarkup(index);
  }

  /** The components that an element may render; null when it may be one that the project lacks. */
  componentsAt(element: Path): readonly Component[] | null {
    const { index } = this;
    if (index.isRenderer(element)) {
      const rendered = index.componentRenderedBy(element);
      return rendered ? [rendered] : null;
    }
    const tag = nodes.tagOf(element);
    const kept = isImport(tag, RUNTIME, 'KeepState') ? nodes.attributeValue(element, 'of') : null;
    const selected = kept?.isLogicalExpression() ? part(kept, 'right') : (kept ?? tag);
    const fields = this.byFieldName.get(nodes.keyOf(selected.node) ?? '');
    if (fields) return fields;
    const found = originsOf(index, tag, null).map((origin) =>
      origin.kind === 'node' ? index.componentAt(origin.path.node) : undefined,
    );
    return found.length > 0 && found.every((component) => component !== undefined) ? found : null;
  }

  /** A component and all that it may render, at any depth, short of what `stopsAt` picks. */
  subtreeOf(
    root: Component,
    stopsAt?: (child: Component, parent: Component) => boolean,
  ): Set<Component> {
    const found = new Set([root]);
    for (const parent of found) {
      for (const component of this.childrenOf(parent))
        if (!stopsAt?.(component, parent)) found.add(component);
    }
    return found;
  }

  childrenOf(parent: Component): readonly Component[] {
    if (!this.#children.has(parent))
      this.#children.set(parent, [
        ...this.renderedIn(parent.core),
        ...this.#outside.usedBy(parent),
      ]);
    return this.#children.get(parent)!;
  }

  /** The components that the elements in some code may render, or hand on to be rendered. */
  renderedIn(code: Path): Component[] {
    return fileOf(code).elements.flatMap((element) => {
      if (nodes.isHostTag(nodes.tagOf(element).node) || !nodes.contains(code, element)) return [];
      const rendered =
        this.componentsAt(element) ?? this.#componentsIn(nodes.tagOf(element), 'tag');
      return [...rendered, ...this.#givenTo(element)];
    });
  }

  /** Whether a parent renders a child only because some caller gives it in a prop. */
  isGiven(child: Component, parent: Component): boolean {
    return (
      !child.sites.some(({ element }) => nodes.contains(parent.core, element)) &&
      parent.sites.some(({ element }) => this.#givenTo(element).includes(child))
    );
  }

  #givenTo(element: Path): readonly Component[] {
    if (!this.#given.has(element)) {
      const given = nodes
        .attributesOf(element)
        .flatMap((each) => nodes.child(each, 'value') ?? [])
        .filter((value) => bindingOf(accessOf(value).base))
        .flatMap((value) => this.namedBy(value));
      this.#given.set(element, given);
    }
    return this.#given.get(element)!;
  }

  namedBy(expression: Path): Component[] {
    return this.#componentsIn(expression, 'attribute');
  }

  /**
   * The components that an expression may be, or may wrap. A tag may also be a function that is
   * written inside a component; in an attribute that is a handler, and renders nothing.
   */
  #componentsIn(expression: Path, place: 'tag' | 'attribute', depth = 0): Component[] {
    const { index } = this;
    return originsOf(index, expression, null).flatMap((origin) => {
      if (origin.kind === 'node') {
        const around = place === 'tag' ? index.componentAround(origin.path) : undefined;
        return index.componentAt(origin.path.node) ?? around ?? [];
      }
      const wrapped = origin.kind === 'package' && depth < 4 ? origin.args : [];
      return wrapped.flatMap(({ path }) => this.#componentsIn(path, place, depth + 1));
    });
  }
}
