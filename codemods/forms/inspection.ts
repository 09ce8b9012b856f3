import { escapeTo, type Problem } from '../binding/problems.js';
import { feedsOf, type Unit } from '../binding/types.js';
import type { Component } from '../components/types.js';
import type { RenderTree } from '../origins/tree.js';
import { isHostTag, tagOf } from '../syntax/nodes.js';
import { textOf, type Path } from '../syntax/source.js';

const ELEMENT_PROPS = /(?<!this)\.props\b/;

/** The components that hold an element before React renders it. */
function holdersOf(tree: RenderTree, element: Path): Component[] {
  const holder = element.findParent((each) => each.isJSXElement());
  const receivers =
    holder && !isHostTag(tagOf(holder).node) ? (tree.componentsAt(holder) ?? []) : [];
  const owner = tree.index.componentAround(element);
  return [...receivers, ...(owner ? [owner] : [])];
}

/** Whether the component that gets an element may look at its props, which a renderer would hide. */
export function mayBeInspected(tree: RenderTree, element: Path): boolean {
  return holdersOf(tree, element).some(
    ({ core }) =>
      ELEMENT_PROPS.test(textOf(core)) ||
      /\bcloneElement\b|\.type\??\.(displayName|name)\b/.test(textOf(core)),
  );
}

/** The records that a component takes out of an element that it is given, as in `child.props.post`. */
export function inspectedFeeds(tree: RenderTree, unit: Unit): Problem[] {
  return feedsOf(unit).flatMap(({ handoff }) => {
    const name = handoff.prop.replace(/\W/g, '\\$&');
    const element = '[\\w$.[\\]?]*(?<!this)\\.props\\b';
    const reads = new RegExp(
      `${element}\\??\\.${name}\\b|\\b${name}\\b[^;=]*\\}\\s*=\\s*${element}|\\.\\.\\.${element}`,
    );
    const reader = holdersOf(tree, handoff.element).find(
      ({ core }) => ELEMENT_PROPS.test(textOf(core)) && reads.test(textOf(core)),
    );
    return reader ? escapeTo(handoff, reader) : [];
  });
}
