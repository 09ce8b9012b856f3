import { isList } from '../../binding/schema.js';
import { selectionsOf, type Unit } from '../../binding/types.js';
import type { Component } from '../../components/types.js';
import type { Use } from '../../flow/types.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { isReactCall } from '../../modules/packages.js';
import { isDependencyList } from '../../origins/functions.js';
import { children, contains, keyOf, rewrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Finding, OpenFinding, OpenPointRule } from '../types.js';
import { namesMarked } from './marks.js';
import { DONE } from './values.js';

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

/** The first place where a new record or list, even an equal one, starts an effect or resets state. */
export function objectThatAnEffectWatches(graph: ModuleGraph, unit: Unit): Path | undefined {
  const usages = selectionsOf(unit).flatMap(({ usage, reads }) => [
    usage,
    ...reads
      .filter(({ shape, steps }) => shape !== 'scalar' || isList(steps.at(-1)!.field.type))
      .map((read) => read.usage),
  ]);
  const watches = (use: Use): boolean =>
    use.kind === 'dependency'
      ? startsEffect(graph, use.path, new Set())
      : use.kind === 'compare' && !use.context.handedBack && !onlySkipsRenders(use.path, unit);
  return (
    usages.flatMap(({ uses }) => uses).find(watches)?.path ??
    effectOfEachRender(graph, unit.component)
  );
}

/** Whether an item of a dependency list is an effect's, or that of a memo which an effect depends on. */
function startsEffect(graph: ModuleGraph, item: Path, seen: Set<Path>): boolean {
  const hook = rewrap(item.parentPath!).parentPath!;
  if (!isReactCall(graph, hook, 'useMemo', 'useCallback')) return true;
  if (seen.has(hook)) return false;
  seen.add(hook);
  const declarator = rewrap(hook).parentPath!;
  const names = declarator.isVariableDeclarator() ? declarator.getBindingIdentifiers() : {};
  return Object.keys(names)
    .flatMap((name) => declarator.scope.getBinding(name)?.referencePaths ?? [])
    .map(rewrap)
    .some((use) => isDependencyList(graph, use.parentPath!) && startsEffect(graph, use, seen));
}

/** A comparison in `shouldComponentUpdate`, or in the options of a wrapper such as `memo`. */
function onlySkipsRenders(comparison: Path, { component }: Unit): boolean {
  return (
    component.wrappers.some(({ options }) => options.some((each) => contains(each, comparison))) ||
    !!comparison.findParent(
      (each) => each.parent.type === 'ClassBody' && keyOf(each.node) === 'shouldComponentUpdate',
    )
  );
}

/** Behind `memo`, it is a new record that runs an effect with no dependencies. */
function effectOfEachRender(
  graph: ModuleGraph,
  { core, file, wrappers }: Component,
): Path | undefined {
  if (!wrappers.some(({ kind }) => kind === 'memo' || kind === 'connect')) return undefined;
  return file.calls.find(
    (call) =>
      contains(core, call) &&
      children(call, 'arguments').length === 1 &&
      isReactCall(graph, call, 'useEffect', 'useLayoutEffect'),
  );
}

function finding({ name: subject }: Component, at: Finding['at']): OpenFinding {
  return {
    subject,
    at,
    message: `\`${subject}\` acts on each new record or list. Under 'Isograph' there is a new one when a selected value changes, and not for each response.`,
    remedy: `Make it depend on what should start it, such as the record's id, ${DONE}`,
  };
}
