import { resolve } from 'node:path';
import { ModuleGraph } from '../modules/graph.js';
import { MIGRATE } from '../modules/imports.js';
import type { Analysis } from '../plan/analyse.js';
import type { Location, Plan, Reason } from '../plan/types.js';
import { contains, displayPath } from '../project/paths.js';
import type { FileChange } from '../project/types.js';
import { topStatementOf } from '../syntax/nodes.js';
import type { SourceFile } from '../syntax/source.js';
import { callsIn, locationOf, unreadCode, unusedDefinitions, type DeadCode } from './dead-code.js';
import { prune } from './prune.js';
import { migrationHook, rootCallsIn, type RootCall } from './root-calls.js';
import { finishRoots, unsupportedUse } from './roots.js';
import { removeScaffolding, specifiersIn } from './scaffolding.js';

export interface Root {
  readonly id: string;
  readonly name: string;
  readonly file: string;
}

export interface RefusedRoot extends Root {
  /** Its open points that are not accepted, and whatever else is in the way. */
  readonly reasons: readonly Reason[];
}

export interface Finish {
  readonly finished: readonly Root[];
  readonly refused: readonly RefusedRoot[];
  /** To the sources; the artifacts are not listed. */
  readonly changes: readonly FileChange[];
  readonly deadCode: readonly DeadCode[];
  /** The files that still import `isograph-migrate/migrate`. */
  readonly remaining: readonly string[];
}

export function finish({ graph, plan }: Analysis, paths: readonly string[] | undefined): Finish {
  const { directory } = graph.project;
  const isSelected = (file: string): boolean => paths?.some((path) => contains(path, file)) ?? true;
  const files = new Map(graph.files);
  const finished: Root[] = [];
  const refused: RefusedRoot[] = [];
  const deadCode: DeadCode[] = [];

  for (const file of graph.files.values()) {
    if (!file.text.includes(migrationHook) || !isSelected(file.path)) continue;
    const places = rootCallsIn(file).flatMap((call, place) => {
      const root = rootOf(directory, plan, file, call);
      const reasons = obstacles(directory, plan, root, call);
      const list: Root[] = reasons.length > 0 ? refused : finished;
      if (!list.some(({ id }) => id === root.id))
        list.push(reasons.length > 0 ? ({ ...root, reasons } as Root) : root);
      return reasons.length > 0 ? [] : place;
    });
    if (places.length === 0) continue;

    const location: Location = {
      file: displayPath(directory, file.path),
      line: 1,
      column: 1,
      length: 0,
    };
    const edited = finishRoots(file, places, (code) => {
      deadCode.push(...callsIn(code).map((text) => ({ kind: 'removed' as const, text, location })));
    });
    const pruned = prune(file, edited);
    files.set(file.path, pruned.file);
    deadCode.push(...pruned.unread.flatMap((binding) => unreadCode(directory, binding)));
  }

  const edited = [...files.keys()].filter((path) => files.get(path) !== graph.files.get(path));
  if (finished.length > 0 || refused.length === 0) removeScaffolding(graph, files, isSelected);
  deadCode.push(...unusedDefinitions(graph, new ModuleGraph(graph.project, files), edited));

  const changes = [...graph.files.values()]
    .map(({ path, text }) => ({ path, before: text, after: files.get(path)?.text ?? null }))
    .filter(({ before, after }) => before !== after);
  const remaining = [...files.values()]
    .filter((file) => specifiersIn(file).includes(MIGRATE))
    .map(({ path }) => displayPath(directory, path));
  return { finished, refused, changes, deadCode, remaining };
}

function rootOf(directory: string, plan: Plan, file: SourceFile, { call }: RootCall): Root {
  const names = Object.keys(topStatementOf(call).getOuterBindingIdentifiers());
  const inFile = plan.roots.filter((root) => resolve(directory, root.file) === file.path);
  const planned =
    inFile.find(({ name }) => names.includes(name)) ??
    (inFile.length === 1 ? inFile[0] : undefined);
  const path = displayPath(directory, file.path);
  const name = planned?.name ?? names[0] ?? 'default';
  return { id: planned?.id ?? `${path}#${name}`, name, file: path };
}

function obstacles(directory: string, plan: Plan, root: Root, call: RootCall): Reason[] {
  // Of a root that the plan can't place, any open point may be one.
  const points = plan.roots.find(({ id }) => id === root.id)?.openPoints ?? plan.openPoints;
  const reasons: Reason[] = points.filter(({ accepted }) => !accepted);
  const use = unsupportedUse(call);
  if (use !== null) {
    reasons.push({
      code: 'uses-refetch',
      location: locationOf(directory, use),
      message: '`useLazyReference` returns only `fragmentReference`, and this root uses more.',
      remedy:
        'Turn the legacy write that needs `refetch` into a mutation, or select `__refetch` on the record.',
    });
  }
  return reasons;
}
