import type { ComponentIndex } from '../../components/index.js';
import type { Rewrites } from '../../plan/rewrites/types.js';
import type { Plan } from '../../plan/types.js';
import { queriesIn } from '../../swaps/written.js';
import { child, literalOf, returnsOf, unwrap } from '../../syntax/nodes.js';
import type { SourceFile } from '../../syntax/source.js';
import { strategyPath } from '../swaps/strategy.js';
import type { RefusedRoot, Root } from './choose.js';
import { applyEdits, removeItem } from './edits.js';
import { prune } from './prune.js';

/** Makes GraphQL answer for good, for each query that has nothing left open. */
export function finishQueries(
  index: ComponentIndex,
  plan: Plan,
  rewrites: Rewrites,
  files: Map<string, SourceFile>,
  isSelected: (file: string) => boolean,
): { finished: Root[]; refused: RefusedRoot[] } {
  const finished = new Map<string, Root>();
  const refused: RefusedRoot[] = [];
  const places = new Map<string, Set<number>>();
  for (const { id, file, place, files: concerned } of rewrites.unfinished) {
    if (!concerned.some(isSelected)) continue;
    const query = plan.queries.find((each) => each.id === id)!;
    const root = { id, name: query.root, file: query.file };
    const reasons = query.openPoints.filter(({ accepted }) => !accepted);
    if (reasons.length > 0) refused.push({ ...root, reasons });
    else {
      finished.set(root.name, root);
      places.set(file, (places.get(file) ?? new Set()).add(place));
    }
  }
  for (const [path, chosen] of places) {
    const file = files.get(path)!;
    const edits = queriesIn(file).flatMap(({ strategy }, place) =>
      strategy && chosen.has(place) ? removeItem(strategy) : [],
    );
    files.set(path, prune(index, file, applyEdits(file, edits), () => false).file);
  }
  return { finished: [...finished.values()], refused };
}

/** Whether `strategyOf` gives `'Isograph'` and nothing else. */
export function isFlipped({ graph }: ComponentIndex): boolean {
  const declaration = graph.files
    .get(strategyPath(graph))
    ?.program.scope.getBinding('strategyOf')?.path;
  const fn = declaration && unwrap(child(declaration, 'init') ?? declaration);
  return (
    !!fn?.isFunction() && returnsOf(fn).every((each) => literalOf(unwrap(each).node) === 'Isograph')
  );
}
