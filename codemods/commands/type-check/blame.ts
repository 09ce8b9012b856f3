import { diffLines } from 'diff';
import type { Component } from '../../components/types.js';
import { fieldsPathOf } from '../../modules/fields-files.js';
import type { ModuleGraph } from '../../modules/graph.js';
import type { FileChange } from '../../project/types.js';
import { fileOf, type Path } from '../../syntax/source.js';
import type { TypeScriptError } from './tsc.js';

/** The first and the last line, from 1. */
type Lines = readonly [number, number];

/**
 * Those of the migrating components whose rewrite may have caused an error: the ones that are
 * declared or used on its lines, else in its file, else any.
 */
export function suspectsOf(
  graph: ModuleGraph,
  error: TypeScriptError,
  changes: readonly FileChange[],
  migrating: readonly Component[],
): { suspects: readonly Component[]; isCertain: boolean } {
  const change = changes.find(({ path }) => path === error.file);
  const [first, last] = change ? linesBefore(change, error.line) : [error.line, error.line];
  const placesOf = ({ outer, core, sites, otherUses }: Component): Path[] =>
    [outer, core, ...sites.map(({ element }) => element), ...otherUses].filter(
      (path) => fileOf(path).path === error.file,
    );
  const inFile = migrating.filter(
    (component) =>
      placesOf(component).length > 0 || fieldsPathOf(graph, component.file) === error.file,
  );
  const onLines = inFile.filter((component) =>
    placesOf(component).some(
      ({ node }) => node.loc!.start.line <= last && first <= node.loc!.end.line,
    ),
  );
  const suspects = [onLines, inFile].find((list) => list.length > 0) ?? migrating;
  return { suspects, isCertain: onLines.length === 1 || migrating.length === 1 };
}

/** The lines of the old text that a line of the new one stands for. */
function linesBefore({ before, after }: FileChange, line: number): Lines {
  let [oldLine, newLine, replaced] = [1, 1, 0];
  for (const { added, removed, count } of diffLines(before ?? '', after ?? '')) {
    if (!removed && line < newLine + count) {
      const same = oldLine + line - newLine;
      return added ? [oldLine - replaced, Math.max(oldLine - 1, oldLine - replaced)] : [same, same];
    }
    if (!added) oldLine += count;
    if (!removed) newLine += count;
    replaced = removed ? count : 0;
  }
  return [oldLine, oldLine];
}
