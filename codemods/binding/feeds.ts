import type * as t from '@babel/types';
import type { Component } from '../components/types.js';
import { rivalsOf, type Handoff, type Rival } from '../flow/types.js';
import * as nodes from '../syntax/nodes.js';
import { fileOf } from '../syntax/source.js';
import { obstacleTo, type Feeding } from './feed-rules.js';
import { selectionsIn, type Selection } from './types.js';

/** Tells one attribute's record from another that the same spread carries. */
export function feedKey({ attribute, prop }: Handoff): string {
  return `${nodes.idOf(attribute.node)} ${prop}`;
}

function isEmpty(node: t.Node): boolean {
  return nodes.isNullish(node) || (node.type === 'ArrayExpression' && node.elements.length === 0);
}

/**
 * The handoffs that can't select the child's client field, mostly because the value is not always
 * the owner's own data. Each comes with its reason, and its child goes on reading through the mapping.
 */
export function indirectFeeds(
  feeding: Feeding,
  owner: Component,
  roots: readonly Selection[],
): Map<string, string> {
  const selections = roots.flatMap((root) => [...selectionsIn(root)]);
  const isOwn = (rival: Rival): boolean =>
    rival !== 'unseen' &&
    (isEmpty(rival) || selections.some(({ usage }) => usage.visited.has(rival)));
  const indirect = new Map<string, string>();
  const handoffs: Handoff[] = [];
  const visit = (
    { type, usage, reads, variants }: Selection,
    inherited: readonly Rival[],
  ): void => {
    const rivals = [...inherited, ...usage.rivals];
    for (const handoff of usage.handoffs) {
      handoffs.push(handoff);
      const isPure = [...rivals, ...rivalsOf(handoff.context)].every(isOwn);
      const obstacle = isPure
        ? obstacleTo(feeding, owner, type, handoff)
        : 'it is not always given selected data here';
      if (obstacle) indirect.set(feedKey(handoff), obstacle);
    }
    for (const { selection } of reads) if (selection) visit(selection, rivals);
    for (const { selection } of variants) visit(selection, inherited);
  };
  for (const root of roots) visit(root, []);

  // React keeps state between two branches that render one type, so both must still do that.
  const directAt = (element: t.Node): string =>
    [
      ...new Set(
        handoffs
          .filter((each) => each.element.node === element && !indirect.has(feedKey(each)))
          .map(({ prop }) => prop),
      ),
    ]
      .sort()
      .join();
  for (const component of new Set(handoffs.map((handoff) => handoff.component))) {
    const own = handoffs.filter((handoff) => handoff.component === component);
    const sites = component.sites.filter(
      ({ element }) => fileOf(element) === owner.file && nodes.contains(owner.core, element),
    );
    const wouldDiffer = sites.some(({ element: a }) =>
      sites.some(
        ({ element: b }) =>
          directAt(a.node) !== directAt(b.node) &&
          !/^JSX(Element|Fragment)$/.test(a.findParent((each) => nodes.contains(each, b))!.type),
      ),
    );
    if (wouldDiffer)
      for (const handoff of own)
        indirect.set(
          feedKey(handoff),
          'another branch renders it with legacy data, and the two share their DOM nodes and state',
        );
  }
  return indirect;
}
