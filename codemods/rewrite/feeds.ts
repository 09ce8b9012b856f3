import type * as t from '@babel/types';
import type { Component, Site } from '../components/types.js';
import type { FeedRewrite } from '../plan/rewrites/types.js';
import { attributeOf, attributesOf } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { callerPropsOf, type Rewriting } from './context.js';
import { componentOf, pathOf } from './spans.js';

/** A `FeedRewrite`, with the syntax that its spans stand for. */
export interface DirectFeed extends Omit<FeedRewrite, 'attribute' | 'child'> {
  readonly attribute: Path;
  readonly child: Component;
}

/** By the element that they are on. */
export function directFeedsOf({ index, leaves }: Rewriting): Map<t.Node, DirectFeed[]> {
  const byElement = new Map<t.Node, DirectFeed[]>();
  for (const feed of [...leaves.values()].flatMap(({ feeds }) => feeds)) {
    const { node } = pathOf(index, feed.element);
    const direct = {
      ...feed,
      attribute: pathOf(index, feed.attribute),
      child: componentOf(index, feed.child),
    };
    byElement.set(node, [...(byElement.get(node) ?? []), direct]);
  }
  return byElement;
}

/** The props at a site that still take legacy records. */
export function legacyPropsAt(
  rewriting: Rewriting,
  component: Component,
  { element }: Site,
  feeds: readonly DirectFeed[],
): string[] {
  const hasSpread = attributesOf(element).some((each) => each.isJSXSpreadAttribute());
  return callerPropsOf(rewriting, component).filter(
    (prop) =>
      (hasSpread || rewriting.index.clonedProps.has(prop) || attributeOf(element, prop)) &&
      !feeds.some((feed) => feed.prop === prop),
  );
}
