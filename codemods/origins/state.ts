import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { reactExportOf } from '../modules/packages.js';
import * as nodes from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import { originsOf, type Origin } from './search.js';
import type { RenderTree } from './tree.js';

/** Elements with nothing to lose in a remount: no focus, value, playback or open state. */
const PLAIN_ELEMENTS =
  /^(div|span|p|h[1-6]|b|i|u|s|em|strong|small|sub|sup|mark|abbr|cite|code|pre|time|br|hr|img|ul|ol|li|dl|dt|dd|table|thead|tbody|tfoot|tr|td|th|caption|header|footer|section|article|aside|nav|main|figure|figcaption|blockquote|address|progress|meter|ins|del|q|kbd|picture|source|svg|path|circle|rect|line|polygon|g)$/;
const PLAIN_ATTRIBUTES = /^(?!on[A-Z]|ref$|tabIndex$|contentEditable$|dangerouslySetInnerHTML$)/;

/** Packages' hooks that only read from above, or derive. */
const PLAIN_HOOKS =
  /^use(Selector|Dispatch|Store|Context|Params|Location|Navigate|History|Theme|Translation|Intl|Callback)$/;

/** React makes packages export their hooks under such names. */
const HOOK = /^use([A-Z\d]|$)/;
/** A default export has no name, so its package's has to do. */
const PACKAGE_OF_HOOKS = /react|hook|swr|(^|[-/.])use[-A-Z]/;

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

  #examine({ core, wrappers }: Component): boolean {
    const isWrapped = wrappers.some(({ kind, options }) =>
      kind === 'memo' ? options.length > 0 : kind !== 'adapter',
    );
    if (core.isClass() || isWrapped) return true;
    // The component and each function of the project that it calls, its own hooks among them.
    const functions = new Map([[core.node, core]]);
    for (const fn of functions.values()) {
      const { calls, elements } = fileOf(fn);
      const isInside = (path: Path): boolean => nodes.contains(fn, path);
      for (const callee of calls.filter(isInside).map((call) => nodes.part(call, 'callee'))) {
        for (const origin of originsOf(this.index, callee, null)) {
          if (origin.kind === 'node') functions.set(origin.path.node, origin.path);
          else if (callMayHoldState(callee, origin)) return true;
        }
      }
      if (elements.some((each) => isInside(each) && this.#elementMayHoldState(each))) return true;
    }
    return false;
  }

  #elementMayHoldState(element: Path): boolean {
    const tag = nodes.tagOf(element);
    if (!nodes.isHostTag(tag.node)) {
      if (reactExportOf(this.index.graph, tag) === 'Fragment') return false;
      const components = this.componentsAt(element);
      return !components || components.some((component) => this.mayHoldState(component));
    }
    const names = nodes.attributesOf(element).map(({ node }) => nodes.attributeName(node));
    return (
      !PLAIN_ELEMENTS.test(tag.isJSXIdentifier() ? tag.node.name : '') ||
      names.some((name) => name === null || !PLAIN_ATTRIBUTES.test(name))
    );
  }
}

/** Whether a function whose code the project lacks may be a hook, or may make elements. */
function callMayHoldState(callee: Path, origin: Origin): boolean {
  if (origin.kind !== 'package') {
    // A method of a value that can't be followed is most often an array's or a string's.
    const method = nodes.keyOf(nodes.unwrap(callee).node);
    return method === null || HOOK.test(method) || method.startsWith('render');
  }
  const { specifier, names, calls } = origin;
  if (names.some((name) => PLAIN_HOOKS.test(name))) return false;
  // What a factory has made as its module loaded: `const useCart = create(…)`.
  const maker = calls.at(-1);
  if (maker?.after === names.length) return !maker.site.getFunctionParent();
  const name = names.at(-1);
  if (name === undefined) return PACKAGE_OF_HOOKS.test(specifier);
  return HOOK.test(name) || /^(createElement$|cloneElement$|render)/.test(name);
}
