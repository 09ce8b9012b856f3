import { STRATEGIES } from '../../components/strategy.js';
import type { ModuleGraph } from '../../modules/graph.js';
import { importOf } from '../../modules/imports.js';
import { child, children, keyOf, literalOf, part, unwrap } from '../../syntax/nodes.js';
import type { Path, SourceFile } from '../../syntax/source.js';
import { strategyPath } from '../swaps/strategy.js';
import type { Root } from './choose.js';
import { removeItem, repeat } from './edits.js';

/**
 * Takes the finished roots out of the table that `apply` wrote, where an entry would look like a
 * way back. Gives the names of those that were not on `'Isograph'` there.
 */
export function dropStrategies(
  graph: ModuleGraph,
  files: Map<string, SourceFile>,
  finished: readonly Root[],
): string[] {
  const file = files.get(strategyPath(graph));
  if (file === undefined) return [];
  const names = new Set(finished.map(({ name }) => name));
  const switched = entriesIn(file)
    .filter(({ name, strategy }) => names.has(name) && strategy !== 'Isograph')
    .map(({ name }) => name);

  // Two roots may have one name, and so share an entry.
  const asked = [...files.values()]
    .flatMap(({ calls }) =>
      calls.filter((call) => importOf(part(call, 'callee'))?.name === 'useStrategy'),
    )
    .flatMap(({ node }) => literalOf(node.arguments[0]) ?? []);
  for (const name of asked) names.delete(name);
  const edited = repeat(file, (current) =>
    entriesIn(current)
      .filter(({ name }) => names.has(name))
      .slice(0, 1)
      .map(({ property }) => removeItem(property)),
  );
  files.set(file.path, edited);
  return switched;
}

/** The entries of each table at the top of the file that holds strategies. */
function entriesIn({ program }: SourceFile): { name: string; strategy: string; property: Path }[] {
  return Object.values(program.scope.bindings)
    .flatMap(({ path }) => (path.isVariableDeclarator() ? (child(path, 'init') ?? []) : []))
    .flatMap((table) => children(unwrap(table), 'properties'))
    .flatMap((property) => {
      const name = keyOf(property.node);
      const strategy = literalOf(child(property, 'value')?.node) ?? '';
      return name !== null && STRATEGIES.has(strategy) ? { name, strategy, property } : [];
    });
}
