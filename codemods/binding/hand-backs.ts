import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import type { Component } from '../components/types.js';
import { isCalledForEffect } from '../flow/effects.js';
import type { HandBack, Handoff, Use } from '../flow/types.js';
import { isImport, MIGRATE } from '../modules/imports.js';
import { contains, keyOf, part, rewrap } from '../syntax/nodes.js';
import type { Path, SourceFile } from '../syntax/source.js';
import type { Binder } from './bind.js';
import {
  selectionsIn,
  selectionsOf,
  type Feed,
  type Selection,
  type Unit,
  type UnitsByComponent,
} from './types.js';
import { isServed } from './uses.js';

/** The methods of arrays and sets that know an item by its identity. */
const BY_IDENTITY = new Set(['includes', 'indexOf', 'lastIndexOf', 'has', 'add', 'delete']);

/**
 * The expressions at which a component must hand out the legacy object, since their receiver needs
 * more than a selection: a callback, an action, a route, a log, or a comparison by identity.
 */
export function exitsNeeded(
  binder: Binder,
  units: UnitsByComponent,
  owner: Component,
  root: Selection,
): t.Node[] {
  const { index } = binder.candidates;
  const selections = [...selectionsIn(root)];
  const handsBack = selections.some(({ usage }) => usage.handBacks.length > 0);
  const needsWhole = ({ handoff, direct }: Feed): boolean =>
    isRoundTrip(index, owner, handoff) || (!direct && mayHandBack(index, units, handoff.component));
  return selections
    .flatMap(({ type, usage, feeds }) => [
      // Once legacy objects are about, both sides of any comparison must be such.
      ...usage.uses.filter((use) =>
        use.kind === 'compare' && handsBack
          ? true
          : goesToReceiver(use) && !isServed(binder, type, usage, use),
      ),
      ...feeds.filter(needsWhole).map(({ handoff }) => handoff),
    ])
    .flatMap(({ context }) => (context.handedBack ? [] : (context.exit?.node ?? [])));
}

export function handBacksOf(unit: Unit): HandBack[] {
  return selectionsOf(unit).flatMap(({ usage }) => usage.handBacks);
}

/** The calls of `legacyRecordOf` in a file. */
export function writtenHandBacks({ calls }: SourceFile): Path[] {
  return calls.filter((call) => isImport(part(call, 'callee'), MIGRATE, 'legacyRecordOf'));
}

function goesToReceiver(use: Use): boolean {
  if (use.context.left || use.kind === 'compare') return true;
  if (use.kind !== 'escape') return false;
  if (use.cause !== 'unknown') return use.cause === 'dispatched' || use.cause === 'received';
  const value = rewrap(use.path);
  const call = value.listKey === 'arguments' ? value.parentPath! : null;
  const method = call ? part(call, 'callee') : use.path;
  // A helper whose result is shown would show something else under 'Isograph'.
  return BY_IDENTITY.has(keyOf(method.node) ?? '') || (!!call && isCalledForEffect(call));
}

/** It goes up through a callback, and comes down again as the next value of the prop. */
function isRoundTrip(
  index: ComponentIndex,
  owner: Component,
  { component, context }: Handoff,
): boolean {
  if (!context.left) return false;
  const above = new Set([owner]);
  for (const { sites } of above) {
    for (const { element } of sites) {
      const parent = element
        .getAncestry()
        .map(({ node }) => index.componentAt(node))
        .findLast(Boolean);
      if (parent && contains(parent.core, element)) above.add(parent);
    }
  }
  return above.has(component);
}

/** Whether a child, or one below it, asks for the legacy object behind what it is given. */
function mayHandBack(
  index: ComponentIndex,
  units: UnitsByComponent,
  component: Component,
  seen = new Set<Component>(),
): boolean {
  if (seen.has(component)) return false;
  seen.add(component);
  const unit = units.get(component);
  // Which fields a migrated child renders in turn is not traced, so any may be the one.
  if (!unit)
    return [...index.graph.files.values()].some((file) => writtenHandBacks(file).length > 0);
  return (
    handBacksOf(unit).length > 0 ||
    [...unit.children.keys()].some((child) => mayHandBack(index, units, child, seen))
  );
}
