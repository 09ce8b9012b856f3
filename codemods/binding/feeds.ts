import type * as t from '@babel/types';
import { membersOf } from '../components/classes.js';
import type { Component } from '../components/types.js';
import { mayGive } from '../flow/elements.js';
import { rivalsOf, type Handoff, type Rival } from '../flow/types.js';
import { mockedSpecifier } from '../modules/imports.js';
import { originsOf } from '../origins/search.js';
import type { StateAnalysis } from '../origins/state.js';
import * as nodes from '../syntax/nodes.js';
import { child } from '../syntax/nodes.js';
import { fileOf, textOf, type Path } from '../syntax/source.js';
import type { Candidates } from './candidates.js';
import { fits, type RecordType } from './schema.js';
import { selectionsIn, type Selection } from './types.js';

export interface FeedRules {
  readonly candidates: Candidates;
  readonly state: StateAnalysis;
  typeOf(component: Component, prop: string): RecordType | undefined;
}

/** Tells one attribute's record from another that the same spread carries. */
export function feedKey({ attribute, prop }: Handoff): string {
  return `${nodes.idOf(attribute.node)} ${prop}`;
}

function isEmpty(node: t.Node): boolean {
  return nodes.isNullish(node) || (node.type === 'ArrayExpression' && node.elements.length === 0);
}

/**
 * The handoffs that can't select the child's client field, mostly because the value is not always
 * the owner's own data. Their children go on reading through the mapping.
 */
export function indirectFeeds(
  rules: FeedRules,
  owner: Component,
  roots: readonly Selection[],
): Set<string> {
  const selections = roots.flatMap((root) => [...selectionsIn(root)]);
  const isOwn = (rival: Rival): boolean =>
    rival !== 'unseen' &&
    (isEmpty(rival) || selections.some(({ usage }) => usage.visited.has(rival)));
  const indirect = new Set<string>();
  const handoffs: Handoff[] = [];
  const visit = ({ type, usage, reads }: Selection, inherited: readonly Rival[]): void => {
    const rivals = [...inherited, ...usage.rivals];
    for (const handoff of usage.handoffs) {
      handoffs.push(handoff);
      const isPure = [...rivals, ...rivalsOf(handoff.context)].every(isOwn);
      if (!isPure || !canRewrite(rules, owner, type, handoff)) indirect.add(feedKey(handoff));
    }
    for (const { selection } of reads) if (selection) visit(selection, rivals);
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
    if (wouldDiffer && rules.state.mayHoldState(component))
      for (const handoff of own) indirect.add(feedKey(handoff));
  }
  return indirect;
}

function canRewrite(
  { candidates, typeOf }: FeedRules,
  owner: Component,
  type: RecordType,
  handoff: Handoff,
): boolean {
  const { element, component, prop, attribute, context } = handoff;
  const wanted = typeOf(component, prop);
  const site = component.sites.find((each) => each.element.node === element.node);
  if (!attribute.isJSXAttribute() && !attribute.isJSXSpreadAttribute()) return false;
  const spread = child(attribute, 'argument');
  // The attribute that is added after a spread would hide what an earlier one gives.
  const isGivenBefore = (): boolean =>
    attribute.getAllPrevSiblings().some((each) => mayGive(candidates.index, each, prop, null));
  const takesOneRecord = component.migration !== null && component.migration.form !== 'data';
  return (
    site !== undefined &&
    !holdsBackUpdates(owner) &&
    !mayBeKept(element) &&
    !candidates.index.clonedProps.has(prop) &&
    fileOf(element) === owner.file &&
    !context.viaComponent &&
    !context.foreign &&
    wanted !== undefined &&
    fits(type, wanted) &&
    handoff.list === candidates.takesList(component, prop) &&
    !candidates.index.sharesItsCode(component) &&
    (site.kind === 'renderer' ? canUnwrapRenderer(handoff) : !takesOneRecord) &&
    (site.kind === 'renderer' ||
      originsOf(candidates.index, nodes.tagOf(element), null).length === 1) &&
    !component.otherUses.some((use) => isCompared(use) || mockedSpecifier(use) !== null) &&
    (spread === null || (/^[\w$.]+$/.test(textOf(spread)) && !isGivenBefore()))
  );
}

/** Whether a renderer is as the codemods write it, and so can become a tag again. */
function canUnwrapRenderer({ element }: Handoff): boolean {
  const names = nodes.attributesOf(element).map(({ node }) => nodes.attributeName(node));
  const props = nodes.attributeValue(element, 'runtimeProps');
  const isPlain =
    !props ||
    (props.isObjectExpression() &&
      props.node.properties.every(
        (each) =>
          each.type === 'ObjectProperty' && /^(?!of$)[\w$-]+$/.test(nodes.keyOf(each) ?? ''),
      ));
  const hasArguments = /reference[^`]*\(/.test(textOf(nodes.attributeValue(element, 'field')!));
  return (
    isPlain &&
    !hasArguments &&
    names.every((name) => /^(key|field|legacyData|migrationContext|runtimeProps)$/.test(name ?? ''))
  );
}

/** `child.type === Tab` must go on finding its elements, so they keep their tag. */
function isCompared(use: Path): boolean {
  const { parent } = nodes.rewrap(use);
  const isSought =
    /^(Array|Call)Expression$/.test(parent.type) && /\.type\b/.test(fileOf(use).text);
  return parent.type === 'BinaryExpression' || parent.type === 'SwitchCase' || isSought;
}

/** A client field follows its own data, so it would update below a parent that has declined to. */
function holdsBackUpdates({ core, wrappers }: Component): boolean {
  const members = core.isClass() ? membersOf(core) : [];
  return (
    members.some(({ node }) => nodes.keyOf(node) === 'shouldComponentUpdate') ||
    wrappers.some(({ kind, options }) => kind === 'memo' && options.length > 0)
  );
}

/** An element that goes to a function, to be stored or printed, must hold its data and not follow it. */
function mayBeKept(element: Path): boolean {
  const memo = element.findParent(
    (each) => nodes.isCall(each) && nodes.calleeName(each) === 'useMemo',
  );
  const dependencies = memo && nodes.children(memo, 'arguments')[1];
  if (dependencies && /\[\s*\]|\.(id|length)\b/.test(textOf(dependencies))) return true;
  const outer = nodes
    .rewrap(element)
    .find((each) => !/^JSX(Element|Fragment)$/.test(each.parent.type))!;
  return (
    outer.listKey === 'arguments' &&
    !/^(push|unshift|concat|createPortal|createElement)$/.test(
      nodes.calleeName(outer.parentPath!) ?? '',
    )
  );
}
