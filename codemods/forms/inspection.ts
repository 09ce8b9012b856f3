import { escapeTo, type Problem } from '../binding/problems.js';
import { feedsOf, type Unit } from '../binding/types.js';
import { looksInto } from '../origins/elements.js';
import type { RenderTree } from '../origins/tree.js';
import type { Path } from '../syntax/source.js';

/** Whether some code may read an element's props or type, which a renderer would hide, or clone it. */
export function mayBeInspected(tree: RenderTree, element: Path): boolean {
  return looksInto(tree, element).length > 0;
}

/** The records that the app takes out of an element again, as in `child.props.post`. */
export function inspectedFeeds(tree: RenderTree, unit: Unit): Problem[] {
  return feedsOf(unit).flatMap(({ handoff }) => {
    const look = looksInto(tree, handoff.element).find(
      (each) => each.kind === 'prop' && (each.name === null || each.name === handoff.prop),
    );
    return look ? escapeTo(handoff, tree.index.componentAround(look.at) ?? unit.component) : [];
  });
}
