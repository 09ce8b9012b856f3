import type { Failures } from '../components/failures.js';
import type { Component } from '../components/types.js';
import { roleOfExport } from '../libraries/index.js';
import { child, contains } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { Parts } from './parts.js';
import { Slices } from './slices.js';
import type { Channel, Intake, Sources, Use } from './types.js';
import { marksBehind, type Cell } from './values/cells.js';
import { isData } from './values/keys.js';
import type { Data, Sighting, Value } from './values/types.js';
import type { World } from './values/world.js';

/** What a finished run says of each component. */
export function collectUses(world: World, failures: Failures): Sources {
  const parts = new Parts(world);
  const slices = new Slices(world);
  const intakes = new Map<Component, Intake[]>();
  const uses = new Map<Component, Use[]>();

  const intakeOf = (component: Component, cell: Cell, data: Data): Intake | null => {
    const arrival = arrivalOf(component, cell, data);
    if (!arrival) return null;
    const { source } = parts.of(data);
    if (arrival.channel === null && data.response.load.caller === component)
      parts.addLoader(data, component);
    const known = intakes.get(component) ?? [];
    const same = known.find((each) => each.source === source && each.channel === arrival.channel);
    if (same) return same;
    const intake = { component, source, ...arrival };
    intakes.set(component, [...known, intake]);
    return intake;
  };

  const note = (kind: Use['kind'], { component, path, cell }: Sighting): void => {
    for (const data of dataIn(cell)) {
      if (slices.refutes(data)) continue;
      failures.attempt(component, () => {
        const use = { kind, path, part: parts.of(data), intake: intakeOf(component, cell, data) };
        if (!uses.get(component)?.push(use)) uses.set(component, [use]);
      });
    }
  };
  for (const read of world.reads) if (contains(read.component.core, read.path)) note('reads', read);
  for (const placement of world.placements) {
    if (!placement.tag.has((tag) => handsDown(tag, placement.prop))) note('shows', placement);
  }
  for (const handed of world.handed) note('shows', handed);
  return { intakes, uses, slices };
}

/** Whether a tag only carries a prop to the components below: a provider, or a router's `<Await>`. */
function handsDown(tag: Value, prop: string | null): boolean {
  if (tag.kind === 'native') return prop === 'value' && !!tag.provides;
  const role = tag.kind === 'package' && roleOfExport(tag.specifier, tag.way, 'router-element');
  return !!role && role.kind === 'await' && prop === 'resolve';
}

/** Data that is only assumed gives way to any that a request is known to give. */
function dataIn(cell: Cell): Data[] {
  const all = [...cell.values.keys()].filter(isData);
  const known = all.filter(({ response }) => !response.assumed);
  return known.length > 0 ? known : all;
}

/** Where the data came into the component. Null when a caller gave it. */
function arrivalOf(
  component: Component,
  cell: Cell,
  value: Data,
): { channel: Channel | null; path: Path } | null {
  const { load } = value.response;
  const own = (path: Path): Path =>
    [path, load.entry].find((each) => each && contains(component.outer, each)) ??
    child(component.core, 'id') ??
    component.core;
  const direct = load.local ? 'store' : null;
  let isHandedOn = false;
  for (const mark of marksBehind({ cell, value })) {
    if (mark.kind === 'arrival') return { channel: mark.channel ?? direct, path: own(mark.path) };
    if (mark.kind === 'props' && mark.component === component) return null;
    isHandedOn ||= mark.kind === 'props';
  }
  if (load.caller === component && !isHandedOn) return { channel: direct, path: own(load.path) };
  if (load.component === component) return { channel: direct, path: own(load.path) };
  // With no hook on the way, it is in an object that modules share, such as a MobX store.
  return isHandedOn ? null : { channel: 'store', path: own(load.path) };
}
