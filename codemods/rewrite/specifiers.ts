import { dirname, extname, relative, sep } from 'node:path';
import type { ModuleGraph } from '../modules/graph.js';
import { contains, displayPath } from '../project/paths.js';
import type { SourceFile } from '../syntax/source.js';

interface Habits {
  /** The file whose imports the new one should look like. */
  readonly model: SourceFile;
  /** What the project's other files put on their imports. */
  readonly extension: string | undefined;
}

/** How one file of the project imports another: with the alias and the extension that it uses already. */
export function specifierFor(
  graph: ModuleGraph,
  importer: string,
  target: string,
  habits: Habits,
): string {
  const extension = extname(target);
  const stem = target.slice(0, -extension.length);
  const path = relativePath(importer, stem);
  const bare = (path.startsWith('../') && aliased(graph, habits.model, stem)) || path;
  const written = extensionsIn(habits.model) ?? habits.extension;
  if (!written && !/\.m[jt]s$/.test(importer) && !/^\.[mc]/.test(extension)) return bare;
  return bare + (written?.startsWith('t') ? extension : extension.replace(/tsx?$/, 'js'));
}

/** Through an alias such as `@/`, where the file uses one that reaches the target. */
function aliased(graph: ModuleGraph, model: SourceFile, target: string): string | null {
  for (const specifier of specifiersOf(model).filter((each) => !each.startsWith('.'))) {
    const [prefix, next] = specifier.split('/');
    const [file] = graph.resolve(specifier, model);
    if (!file || next === undefined) continue;
    // The alias stands for the folder that holds what the specifier names next.
    const folders = file.path.split(sep);
    const depth = specifier.split('/').length - 1;
    const at = [depth, depth + 1]
      .map((fromEnd) => folders.length - fromEnd)
      .find((position) => folders[position]?.split('.')[0] === next.split('.')[0]);
    const folder = folders.slice(0, at).join(sep);
    const isProjectWide = at !== undefined && contains(folder, graph.project.config.projectRoot);
    if (isProjectWide && contains(folder, target))
      return `${prefix}/${displayPath(folder, target)}`;
  }
  return null;
}

function specifiersOf({ ast }: SourceFile): string[] {
  return ast.program.body.flatMap((statement) =>
    statement.type === 'ImportDeclaration' && statement.specifiers.length > 0
      ? statement.source.value
      : [],
  );
}

export function relativePath(importer: string, target: string): string {
  const path = relative(dirname(importer), target).split(sep).join('/');
  return path.startsWith('../') ? path : `./${path}`;
}

/** The extension on a file's relative imports: empty for none, null when it has no such import. */
export function extensionsIn(file: SourceFile): string | null {
  const specifiers = specifiersOf(file).filter(
    (specifier) =>
      specifier.startsWith('.') && !/\.(css|s[ac]ss|less|svg|png|jpe?g|json)$/.test(specifier),
  );
  return specifiers.length === 0 ? null : (/\.([jt]sx?)$/.exec(specifiers[0]!)?.[1] ?? '');
}
