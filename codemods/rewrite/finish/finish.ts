import type { ComponentIndex } from '../../components/index.js';
import { linkModules } from '../../modules/graph.js';
import { MIGRATE } from '../../modules/imports.js';
import type { Rewrites } from '../../plan/rewrites/types.js';
import type { Plan } from '../../plan/types.js';
import { contains, displayPath } from '../../project/paths.js';
import type { FileChange } from '../../project/types.js';
import type { SourceFile } from '../../syntax/source.js';
import { Formatter } from '../text/format.js';
import { styleOf } from '../text/style.js';
import { Workspace } from '../workspace.js';
import { chooseRoots, type RefusedRoot, type Root } from './choose.js';
import { removedCode, unreadCode, unusedDefinitions, type DeadCode } from './dead-code.js';
import { prune } from './prune.js';
import { finishQueries, isFlipped } from './queries.js';
import { finishRoots } from './roots.js';
import { removeScaffolding } from './scaffolding.js';
import { specifiersIn } from './specifiers.js';
import { dropStrategies } from './strategies.js';

export interface Finish {
  readonly finished: readonly Root[];
  readonly refused: readonly RefusedRoot[];
  /** The finished roots that the strategy module still had on `'Legacy'` or `'Shadow'`. */
  readonly switched: readonly string[];
  /** To the sources; the artifacts are not listed. */
  readonly changes: readonly FileChange[];
  readonly deadCode: readonly DeadCode[];
  /** The files that still import `isograph-migrate/migrate`. */
  readonly remaining: readonly string[];
}

/** The edits that end the experiment of each root in `paths` that has nothing left open. */
export async function finish(
  index: ComponentIndex,
  plan: Plan,
  rewrites: Rewrites,
  paths: readonly string[] | undefined,
): Promise<Finish> {
  const { graph } = index;
  const { directory } = graph.project;
  const isSelected = (file: string): boolean => paths?.some((path) => contains(path, file)) ?? true;
  const { places, ...hooks } = chooseRoots(index, plan, isSelected);
  const files = new Map(graph.files);
  const deadCode: DeadCode[] = [];

  let workspace: Workspace | undefined;
  for (const [file, calls] of places) {
    const edited = finishRoots(graph, file, calls, (code) => {
      deadCode.push(...removedCode(directory, code));
    });
    workspace ??= new Workspace(index);
    const pruned = prune(index, file, edited, workspace.editor(file).imports.hasSideEffects);
    files.set(file.path, pruned.file);
    deadCode.push(...pruned.unread.flatMap((binding) => unreadCode(directory, binding)));
  }
  const queries = finishQueries(index, plan, rewrites, files, isSelected);
  const finished = [...hooks.finished, ...queries.finished];
  const refused = [...hooks.refused, ...queries.refused];
  const switched = [
    ...dropStrategies(graph, files, hooks.finished),
    ...(isFlipped(index) ? [] : queries.finished.map(({ name }) => name)),
  ];
  // A run that only refuses changes nothing.
  if (finished.length > 0 || refused.length === 0) removeScaffolding(index, files, isSelected);
  const after = linkModules(graph.project, files);
  deadCode.push(...unusedDefinitions(index, after, [...places.keys()]));

  const remaining = [...files.values()]
    .filter((file) => specifiersIn(file).includes(MIGRATE))
    .map(({ path }) => displayPath(directory, path));
  const changes = await changesBetween(graph.files, files, new Formatter(graph.project.config));
  return { finished, refused, switched, changes, deadCode, remaining };
}

async function changesBetween(
  before: ReadonlyMap<string, SourceFile>,
  after: ReadonlyMap<string, SourceFile>,
  formatter: Formatter,
): Promise<FileChange[]> {
  const changes: FileChange[] = [];
  for (const [path, file] of before) {
    const text = after.get(path)?.text;
    if (text === file.text) continue;
    const formatted =
      text === undefined ? null : await formatter.file(path, file.text, text, styleOf(file));
    changes.push({ path, before: file.text, after: formatted });
  }
  return changes;
}
