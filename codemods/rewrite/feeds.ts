import type * as t from '@babel/types';
import { selectionsIn, type Selection, type Unit } from '../binding/types.js';
import { isNullable } from '../binding/values.js';
import type { Component, Site } from '../components/types.js';
import type { Handoff } from '../flow/types.js';
import { isTested } from '../forms/nullability.js';
import * as nodes from '../syntax/nodes.js';
import { child, part } from '../syntax/nodes.js';
import { textOf, type Path } from '../syntax/source.js';
import type { Rewriting } from './context.js';

/** A record that a migrating component hands straight to a child. */
export interface DirectFeed {
  readonly handoff: Handoff;
  readonly selection: Selection;
  readonly mayBeNull: boolean;
}

/** By the element that they are on. */
export function directFeedsOf(units: Iterable<Unit>): Map<t.Node, DirectFeed[]> {
  const feeds = new Map<t.Node, DirectFeed[]>();
  for (const { selection: root, nullable, candidate } of [...units].flatMap(
    ({ records }) => records,
  )) {
    const reads = [...selectionsIn(root)].flatMap((each) => each.reads);
    for (const selection of selectionsIn(root)) {
      const read = reads.find((each) => each.selection === selection);
      const mayBeNull =
        isTested(selection) ||
        (read ? read.shape === 'record' && isNullable(read) : nullable && !candidate.list);
      for (const { handoff } of selection.feeds.filter(({ direct }) => direct)) {
        const isMerged =
          handoff.context.rivals.length > 0 ||
          !/^[\w$]+(\.[\w$]+)*$/.test(textOf(valueOf(handoff)));
        feeds.set(handoff.element.node, [
          ...(feeds.get(handoff.element.node) ?? []),
          { handoff, selection, mayBeNull: mayBeNull || isMerged },
        ]);
      }
    }
  }
  return feeds;
}

export function valueOf({ attribute }: Handoff): Path {
  return child(attribute, 'argument') ?? part(attribute, 'value.expression');
}

/** The props at a site that still take legacy records. */
export function legacyPropsAt(
  { analysis }: Rewriting,
  component: Component,
  { element }: Site,
  feeds: readonly DirectFeed[],
): string[] {
  const hasSpread = nodes.attributesOf(element).some((each) => each.isJSXSpreadAttribute());
  return analysis
    .callerPropsOf(component)
    .filter(
      (prop) =>
        (hasSpread || analysis.index.clonedProps.has(prop) || nodes.attributeOf(element, prop)) &&
        !feeds.some(({ handoff }) => handoff.prop === prop),
    );
}
