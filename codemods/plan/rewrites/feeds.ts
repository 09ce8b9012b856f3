import type { Selection } from '../../binding/types.js';
import { isNullable } from '../../binding/values.js';
import type { Facts } from '../../checks/types.js';
import type { Handoff } from '../../flow/types.js';
import { isSurelyThere } from '../../forms/certainty.js';
import { isRenderedAtOnce, isTested, needsRecord } from '../../forms/nullability.js';
import type { Design } from '../../forms/types.js';
import { part, valueGivenBy } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { spanOf } from '../../syntax/spans.js';
import { needsKeepState } from './keep-state.js';
import type { FeedRewrite } from './types.js';

/** The handoffs at which a component selects its child's client field. */
export function describeFeeds({ unit, nullable }: Design, facts: Facts): FeedRewrite[] {
  const visit = (selection: Selection, mayBeNull: boolean): FeedRewrite[] => [
    ...selection.feeds
      .filter(({ direct }) => direct)
      .map(({ handoff }) =>
        describeFeed(handoff, selection, mayBeNull || isTested(selection), facts),
      ),
    ...selection.reads.flatMap((read) =>
      read.selection ? visit(read.selection, read.shape === 'record' && isNullable(read)) : [],
    ),
    // The test of its type has shown that the record is there.
    ...selection.variants.flatMap((variant) => visit(variant.selection, false)),
  ];
  return unit.records.flatMap((record) =>
    visit(record.selection!, nullable.has(record) && !record.candidate.list),
  );
}

function describeFeed(
  handoff: Handoff,
  selection: Selection,
  isNullableRecord: boolean,
  facts: Facts,
): FeedRewrite {
  const { element, attribute, component, prop, list, context } = handoff;
  const value = valueGivenBy(attribute);
  const site = component.sites.find((each) => each.element.node === element.node)!;
  const isData = (component.migration ?? facts.designs.get(component)!).form === 'data';
  const mayBeNull = isNullableRecord || context.rivals.length > 0 || !isDottedName(value);
  // The schema's word isn't enough: a view that copes with null was written for REST's nulls.
  const isNeeded = (): boolean =>
    needsRecord(facts.candidates, facts.designs, handoff)
      ? isRenderedAtOnce(element)
      : !mayBeNull && selection.usage.fields.size > 0;
  return {
    element: spanOf(element),
    attribute: spanOf(attribute),
    child: spanOf(component.core),
    prop,
    list,
    isPresent: isData && (isNeeded() || isSurelyThere(element, value)),
    // `<post.author.Avatar />` reads the record at once, where the old element did so only if it rendered.
    mayThrowEarly:
      !isData && mayBeNull && !isRenderedAtOnce(element) && !isSurelyThere(element, value),
    keepsState: !isData && needsKeepState(facts, site, handoff, selection),
  };
}

/** `post`, or `this.props.post.author`. */
function isDottedName(value: Path): boolean {
  if (value.isMemberExpression({ computed: false })) return isDottedName(part(value, 'object'));
  return value.isIdentifier() || value.isThisExpression();
}
