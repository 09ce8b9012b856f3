import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { bindingOf } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { textOf, type Path } from '../syntax/source.js';
import type { RenderTree } from './tree.js';

/** Elements with nothing to lose in a remount: no focus, value, playback or open state. */
const PLAIN_ELEMENTS =
  /^(div|span|p|h[1-6]|b|i|u|s|em|strong|small|sub|sup|mark|abbr|cite|code|pre|time|br|hr|img|ul|ol|li|dl|dt|dd|table|thead|tbody|tfoot|tr|td|th|caption|header|footer|section|article|aside|nav|main|figure|figcaption|blockquote|address|progress|meter|ins|del|q|kbd|picture|source|svg|path|circle|rect|line|polygon|g)$/;
const PLAIN_ATTRIBUTES = /^(?!on[A-Z]|ref$|tabIndex$|contentEditable$|dangerouslySetInnerHTML$)/;

/** Hooks that only read from above, or derive. */
const PLAIN_HOOKS =
  /^use((App)?(Selector|Dispatch|Store)|Context|Params|Location|Navigate|History|Theme|Translation|Intl|Callback)$/;

/** It examines a component when it is first asked about it. */
export function analyseState(tree: RenderTree): StateAnalysis {
  return new StateAnalysis(tree.index, (element) => tree.componentsAt(element));
}

/** Whether a remount of a component could be noticed. In doubt, it could. */
export class StateAnalysis {
  readonly #known = new Map<Component, boolean>();

  constructor(
    readonly index: ComponentIndex,
    readonly componentsAt: (element: Path) => readonly Component[] | null,
  ) {}

  mayHoldState(component: Component): boolean {
    if (!this.#known.has(component)) {
      this.#known.set(component, true);
      this.#known.set(component, this.#examine(component));
    }
    return this.#known.get(component)!;
  }

  #examine({ core, file, wrappers }: Component): boolean {
    if (
      core.isClass() ||
      wrappers.some(({ kind, options }) =>
        kind === 'memo' ? options.length > 0 : kind !== 'adapter',
      )
    )
      return true;
    const calls = file.calls.filter((call) => nodes.contains(core, call));
    // A helper whose result is rendered may return any element.
    const rendersResult = (call: Path): boolean =>
      /^JSX(Element|Fragment)$|^Return|^Arrow/.test(nodes.rewrap(call).parent.type) &&
      !!bindingOf(nodes.child(call, 'callee')!);
    if (
      calls.some(
        (call) =>
          (/^(use([A-Z]|$)|createElement$|cloneElement$|render)/.test(
            nodes.calleeName(call) ?? '',
          ) &&
            !PLAIN_HOOKS.test(nodes.calleeName(call)!)) ||
          (rendersResult(call) && this.#mayReturnElements(call)),
      )
    ) {
      return true;
    }
    return file.elements.some(
      (element) => nodes.contains(core, element) && this.#elementMayHoldState(element),
    );
  }

  #mayReturnElements(call: Path): boolean {
    const declaration = bindingOf(nodes.child(call, 'callee')!)!.path;
    if (declaration.parent.type !== 'ImportDeclaration') return /<\w|<>/.test(textOf(declaration));
    const { graph } = this.index;
    const files = graph.resolve(
      declaration.parent.source.value,
      this.index.componentAround(call)!.file,
    );
    return files.some((file) => file.elements.length > 0 || graph.exportsOf(file).stars.length > 0);
  }

  #elementMayHoldState(element: Path): boolean {
    const tag = nodes.tagOf(element);
    if (!nodes.isHostTag(tag.node)) {
      if (/(^|\.)Fragment$/.test(textOf(tag))) return false;
      const components = this.componentsAt(element);
      return !components || components.some((component) => this.mayHoldState(component));
    }
    const names = nodes.attributesOf(element).map(({ node }) => nodes.attributeName(node));
    return (
      !PLAIN_ELEMENTS.test(textOf(tag)) ||
      names.some((name) => name === null || !PLAIN_ATTRIBUTES.test(name))
    );
  }
}
