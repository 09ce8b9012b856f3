import type * as t from '@babel/types';
import type { Selection } from '../binding/types.js';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import type { Handoff } from '../flow/types.js';
import { bindingOf } from '../modules/imports.js';
import { originsOf } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import { textOf, type Path } from '../syntax/source.js';
import { alwaysReaches, isSurelyThere } from './certainty.js';

/** Whether the code asks if a record is there. */
export function isTested({ usage }: Pick<Selection, 'usage'>): boolean {
  return usage.uses.some(({ kind }) => kind === 'test' || kind === 'absence');
}

/** Whether a null record would already make the component throw on every render. */
export function needsRecord(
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
    const isOwn = /^this\.\w+$/.test(textOf(callee)) || bindingOf(callee)?.scope === core.scope;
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
export function isAlwaysGiven({ sites, otherUses }: Component, prop: string): boolean {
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
  return fn.listKey === 'arguments' && nodes.calleeName(fn.parentPath) === 'map'
    ? isRenderedAtOnce(fn.parentPath)
    : true;
}
