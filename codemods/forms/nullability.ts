import type * as t from '@babel/types';
import type { Candidates } from '../binding/candidates.js';
import type { Candidate, Selection, UnitRecord } from '../binding/types.js';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import type { Handoff } from '../flow/types.js';
import { bindingOf } from '../modules/imports.js';
import { originsOf } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import { isOwnMember, methodOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { alwaysReaches, isSurelyThere } from './certainty.js';
import type { Designs } from './types.js';

/** Whether the code asks if a record is there. */
export function isTested({ usage }: Pick<Selection, 'usage'>): boolean {
  return usage.uses.some(({ kind }) => kind === 'test' || kind === 'absence');
}

/** Whether a component has to go on coping with a record that is not there. */
export function mayBeNull(
  candidates: Candidates,
  designs: Designs,
  { candidate, selection }: UnitRecord,
): boolean {
  const { index } = candidates;
  const { component, prop, list, source } = candidate;
  if (
    list ||
    source === 'local' ||
    !selection ||
    isTested(selection) ||
    hasDefault(index, candidate)
  )
    return true;
  // A declared type shows nothing: a caller may have written `!`.
  return !(
    (source === 'caller' && isAlwaysGiven(component, prop)) ||
    throwsOnNull(index, component, selection, (each) => needsRecord(candidates, designs, each))
  );
}

function hasDefault(index: ComponentIndex, { component, prop }: Candidate): boolean {
  return index
    .defaultPropsOf(component)
    .some((object) => originsOf(index, object, null, [prop]).length > 0);
}

/** Whether a child can't do without a record: null would make it throw, or no caller gives null. */
export function needsRecord(
  candidates: Candidates,
  designs: Designs,
  { component, prop }: Handoff,
): boolean {
  if (!component.migration) {
    const design = designs.get(component);
    const record = design?.unit.records.find(({ candidate }) => candidate.prop === prop);
    return !!record && !design!.nullable.has(record);
  }
  if (component.migration.form !== 'data') return true;
  const candidate = candidates.prop(component, prop);
  return (
    !!candidate &&
    !candidate.list &&
    throwsOnNull(candidates.index, component, { usage: candidate.usage, feeds: [] }, () => false)
  );
}

/** Whether a null record would already make the component throw on every render. */
function throwsOnNull(
  index: ComponentIndex,
  { core }: Component,
  selection: Pick<Selection, 'usage' | 'feeds'>,
  childNeeds: (handoff: Handoff) => boolean,
): boolean {
  if (isTested(selection)) return false;
  const accesses = [...selection.usage.fields.values()]
    .flat()
    .filter(({ syntax }) => syntax !== 'other');
  const elements = selection.feeds
    .map(({ handoff }) => handoff)
    .filter((handoff) => childNeeds(handoff) && isRenderedAtOnce(handoff.element));
  const marked = new Set([
    ...accesses.map(({ path }) => path.node),
    ...elements.map(({ element }) => element.node),
  ]);
  const entered = new Set<t.Node>();
  for (const { context } of accesses) {
    for (let frame = context.frame; frame; frame = frame.caller) entered.add(frame.site.node);
  }
  const calleeOf = (call: Path): Path | undefined => {
    const callee = nodes.child(call, 'callee')!;
    const isOwn = isOwnMember(callee) || bindingOf(callee)?.scope === core.scope;
    const [origin, ...others] =
      isOwn || entered.has(call.node) ? originsOf(index, callee, null) : [];
    const isOne = others.every(
      (other) => other.kind === 'node' && origin?.kind === 'node' && other.path === origin.path,
    );
    return origin?.kind === 'node' && origin.path.isFunction() && isOne ? origin.path : undefined;
  };
  const [render] = core.isClass() ? index.classes.valuesOfMember(core, 'render') : [core];
  return (
    !!render?.isFunction() &&
    alwaysReaches(render, { isMark: ({ node }) => marked.has(node), calleeOf })
  );
}

/** Whether each caller shows, by its own code, that the record it gives is there. */
function isAlwaysGiven({ sites, otherUses }: Component, prop: string): boolean {
  return (
    otherUses.length === 0 &&
    sites.length > 0 &&
    sites.every(({ element }) => {
      const value = nodes.attributeValue(element, prop);
      return value !== null && isSurelyThere(element, value);
    })
  );
}

/** Whether an element is sure to render once it is made: no other component gets to decide. */
export function isRenderedAtOnce(element: Path): boolean {
  const outer = nodes.rewrap(element);
  const parent = outer.parentPath!;
  if (parent.isJSXElement())
    return nodes.isHostTag(nodes.tagOf(parent).node) && isRenderedAtOnce(parent);
  if (parent.isJSXFragment() || parent.isConditionalExpression() || parent.isLogicalExpression())
    return isRenderedAtOnce(parent);
  if (!parent.isReturnStatement() && !parent.isArrowFunctionExpression()) return false;
  const fn = outer.getFunctionParent()!;
  return fn.listKey === 'arguments' && methodOf(fn.parentPath) === 'map'
    ? isRenderedAtOnce(fn.parentPath)
    : true;
}
