import { fieldsOf, type RecordType } from '../../binding/schema.js';
import type { Selection, UnitRecord } from '../../binding/types.js';
import type { Facts } from '../../checks/types.js';
import type { Component, Site } from '../../components/types.js';
import { rivalsOf, type Handoff } from '../../flow/types.js';
import * as nodes from '../../syntax/nodes.js';
import { valueGivenBy } from '../../syntax/nodes.js';
import { isSameReference } from '../../syntax/references.js';
import type { Path } from '../../syntax/source.js';

/** Whether a child could be handed another record in the same place. A remount would lose its DOM nodes. */
export function needsKeepState(
  facts: Facts,
  site: Site,
  handoff: Handoff,
  fed: Selection,
): boolean {
  const owner = facts.index.componentAround(site.element);
  const records = (owner && facts.units.get(owner)?.records) ?? [];
  const own = records.find(
    ({ selection, candidate }) =>
      selection === fed && !candidate.list && candidate.source === 'caller',
  );
  const followsOwner =
    own !== undefined &&
    handoff.context.rivals.length === 0 &&
    isAlwaysKeyed(facts, owner!, own, []);
  return (
    !followsOwner && !isKeyedBy(facts, site.element, valueGivenBy(handoff.attribute), fed.type)
  );
}

/** Whether each caller already remounts a component when this record changes. */
function isAlwaysKeyed(
  facts: Facts,
  component: Component,
  { candidate, type }: UnitRecord,
  open: readonly Component[],
): boolean {
  const { index, units } = facts;
  const isKeyed = ({ element }: Site): boolean => {
    const value = nodes.attributeValue(element, candidate.prop);
    if (!value || isKeyedBy(facts, element, value, type!)) return value !== null;
    const parent = index.componentAround(element);
    const passed = (parent && units.get(parent)?.records)?.find(
      (record) =>
        !record.candidate.list &&
        record.candidate.source === 'caller' &&
        record.selection?.feeds.some(
          ({ handoff }) =>
            handoff.element === element &&
            handoff.prop === candidate.prop &&
            rivalsOf(handoff.context).length === 0,
        ),
    );
    return !!passed && isAlwaysKeyed(facts, parent!, passed, [...open, component]);
  };
  return (
    !open.includes(component) &&
    component.otherUses.length === 0 &&
    component.sites.length > 0 &&
    component.sites.every(isKeyed)
  );
}

/** Whether a `key` on the element, or on one around it, already changes whenever the record does. */
function isKeyedBy(
  { project: { config } }: Facts,
  element: Path,
  record: Path,
  type: RecordType,
): boolean {
  const { keys } = config.options;
  const keyField = keys.has(type.name) ? keys.get(type.name) : fieldsOf(type).id?.name;
  const fn = element.getFunctionParent();
  return element.getAncestry().some((each) => {
    const key =
      each.isJSXElement() && each.getFunctionParent() === fn
        ? nodes.attributeValue(each, 'key')
        : null;
    return (
      !!key &&
      key.isMemberExpression() &&
      nodes.keyOf(key.node) === keyField &&
      isSameReference(nodes.part(key, 'object'), record)
    );
  });
}
