import { selectionsOf, type Unit } from '../../binding/types.js';
import type { Component } from '../../components/types.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { isReactCall } from '../../modules/packages.js';
import { isList } from '../../binding/schema.js';
import type { Path } from '../../syntax/source.js';
import type { Finding, OpenFinding, OpenPointRule } from '../types.js';
import { namesMarked } from './marks.js';
import { DONE } from './values.js';

const EFFECTS = ['useEffect', 'useLayoutEffect'];

/** The store keeps an object for as long as its values are equal, where each response made a new one. */
export const effectTiming: OpenPointRule = {
  code: 'effect-timing',
  inUnit(unit, { index }) {
    const dependency = objectThatAnEffectWatches(index.graph, unit);
    return dependency ? [finding(unit.component, dependency)] : [];
  },
  inField: ({ field, component }, facts) =>
    namesMarked('effect-timing', field, facts).map(({ at }) => finding(component, at)),
};

/** The first record or list among the dependencies of a component's effects. */
export function objectThatAnEffectWatches(graph: ModuleGraph, unit: Unit): Path | undefined {
  const usages = selectionsOf(unit).flatMap(({ usage, reads }) => [
    usage,
    ...reads
      .filter(({ shape, steps }) => shape !== 'scalar' || isList(steps.at(-1)!.field.type))
      .map((read) => read.usage),
  ]);
  const isOfEffect = (item: Path): boolean =>
    EFFECTS.some((name) => isReactCall(graph, item.parentPath!.parentPath!, name));
  return usages
    .flatMap(({ uses }) => uses)
    .find(({ kind, path }) => kind === 'dependency' && isOfEffect(path))?.path;
}

function finding({ name: subject }: Component, at: Finding['at']): OpenFinding {
  return {
    subject,
    at,
    message: `An effect of \`${subject}\` depends on a record or a list. Under 'Isograph' it runs when a selected value changes, and no longer for each new REST object.`,
    remedy: `Make it depend on what should start it, such as the record's id, ${DONE}`,
  };
}
