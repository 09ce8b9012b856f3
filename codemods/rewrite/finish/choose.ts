import { locationOf } from '../../checks/locations.js';
import type { Reason } from '../../checks/types.js';
import type { ComponentIndex } from '../../components/index.js';
import { existingRoots } from '../../components/roots.js';
import type { Plan } from '../../plan/types.js';
import { displayPath } from '../../project/paths.js';
import { children, topStatementOf } from '../../syntax/nodes.js';
import type { Path, SourceFile } from '../../syntax/source.js';
import { rootCallsIn } from './root-calls.js';

export interface Root {
  readonly id: string;
  readonly name: string;
  readonly file: string;
}

export interface RefusedRoot extends Root {
  /** Its open points that are not accepted, and whatever else is in the way. */
  readonly reasons: readonly Reason[];
}

export interface Choice {
  readonly finished: readonly Root[];
  readonly refused: readonly RefusedRoot[];
  /** In each file, the places among its root calls of those to finish. */
  readonly places: ReadonlyMap<SourceFile, readonly number[]>;
}

/** A root is finished whole or not at all, however many calls of the hook it makes. */
export function chooseRoots(
  index: ComponentIndex,
  plan: Plan,
  isSelected: (file: string) => boolean,
): Choice {
  const { directory } = index.graph.project;
  const known = new Map(existingRoots(index).map((root) => [root.call.node, root]));
  const finished: Root[] = [];
  const refused: RefusedRoot[] = [];
  const places = new Map<SourceFile, number[]>();

  for (const file of index.graph.files.values()) {
    if (!isSelected(file.path)) continue;
    const path = displayPath(directory, file.path);
    const calls = rootCallsIn(file).map(({ call }, place) => {
      const name = known.get(call.node)?.name ?? declaredName(call);
      return { call, place, name, id: known.get(call.node)?.id ?? `${path}#${name}` };
    });
    for (const [id, name] of new Map(calls.map((each) => [each.id, each.name]))) {
      const own = calls.filter((each) => each.id === id);
      const planned = plan.roots.filter((root) => root.id === id);
      // The plan can't place a call in a custom hook, so any open point may be that root's.
      const points = planned.length > 0 ? planned.flatMap((x) => x.openPoints) : plan.openPoints;
      const reasons = [
        ...new Set(points.filter(({ accepted }) => !accepted)),
        ...own.flatMap(({ call }) => checkArguments(call, directory)),
      ];
      if (reasons.length > 0) {
        refused.push({ id, name, file: path, reasons });
      } else {
        finished.push({ id, name, file: path });
        places.set(file, [...(places.get(file) ?? []), ...own.map(({ place }) => place)]);
      }
    }
  }
  return { finished, refused, places };
}

function declaredName(call: Path): string {
  return Object.keys(topStatementOf(call).getOuterBindingIdentifiers())[0] ?? 'default';
}

function checkArguments(call: Path, directory: string): Reason[] {
  return children(call, 'arguments')
    .filter((argument) => argument.isSpreadElement())
    .map((spread) => ({
      code: 'spread-arguments',
      location: locationOf(directory, spread),
      message: 'The spread hides which argument is the one that only the migration needs.',
      remedy: 'Write the four arguments out.',
    }));
}
