import { basename, extname } from 'node:path';
import type { SelectionNode } from '../../../compiler/literals/ast.js';
import { readMappingModule } from '../../binding/mapping-module.js';
import { frontOf } from '../../components/fronts.js';
import type { ComponentIndex } from '../../components/index.js';
import { findClientFields, literalIn } from '../../components/literals.js';
import { moduleName } from '../../modules/exports.js';
import { linkModules, type ModuleGraph } from '../../modules/graph.js';
import { isImport, MIGRATE } from '../../modules/imports.js';
import type { Project } from '../../project/types.js';
import { child, children, isCall, unwrap } from '../../syntax/nodes.js';
import { pathsIn } from '../../syntax/references.js';
import type { Path, SourceFile } from '../../syntax/source.js';
import { strategyPath } from '../swaps/strategy.js';
import { applyEdits, removeItem, removeStatements, type Edit } from './edits.js';
import { withoutLiveBranches } from './live.js';
import { prune } from './prune.js';
import { specifiersIn } from './specifiers.js';

/** Takes out of `files` the legacy-shaped exports, and the mapping and strategy modules, that nothing uses. */
export function removeScaffolding(
  index: ComponentIndex,
  files: Map<string, SourceFile>,
  isSelected: (path: string) => boolean,
): void {
  const before = index.graph;
  const { project } = before;
  const mayBeUsedUnseen = unseenUse(project, before.files);
  const selected = selectedFieldNames(files.values());
  const graph = linkModules(project, new Map(files));

  for (const file of [...files.values()].filter((each) => specifiersIn(each).includes(MIGRATE))) {
    for (const name of graph.exportsOf(file).named.keys()) {
      const adapter = adapterOf(graph, file, name);
      if (adapter === null || !fieldNamesOf(adapter).every((field) => selected.has(field)))
        continue;
      const isUsed = (on: ModuleGraph): boolean =>
        on.referencesOfExport(on.files.get(file.path)!, name).length > 0;
      if (isUsed(graph) || graph.isPassedOn(file, name) || mayBeUsedUnseen(file.path)) continue;
      if (!isSelected(file.path) && !isUsed(before)) continue;
      const current = files.get(file.path)!;
      const edit = removeExport(current, name);
      if (edit !== null)
        files.set(file.path, prune(index, current, applyEdits(current, [edit]), () => false).file);
    }
  }

  const modules = [readMappingModule(before).path, strategyPath(before)];
  // A module that nothing imported before either may be someone's work in progress.
  const wasUsed = modules.filter((path) => isImported(project, before.files, path));
  // Twice, since either may import the other.
  for (const path of [...wasUsed, ...wasUsed]) {
    if (!isImported(project, files, path) && !mayBeUsedUnseen(path)) files.delete(path);
  }
  if (before.files.has(modules[0]!) && !files.has(modules[0]!))
    for (const [path, file] of files) files.set(path, withoutLiveBranches(index, file));
}

function isImported(
  project: Project,
  files: ReadonlyMap<string, SourceFile>,
  path: string,
): boolean {
  return [...files.values()].some((file) =>
    specifiersIn(file).some((specifier) => project.resolve(specifier, file.path).includes(path)),
  );
}

/** Whether a file that could not be parsed might import this one. Its text is all there is to go by. */
function unseenUse(
  project: Project,
  parsed: ReadonlyMap<string, unknown>,
): (path: string) => boolean {
  const texts = [...project.sources].flatMap(([path, text]) => (parsed.has(path) ? [] : text));
  return (path) => {
    const stem = basename(path, extname(path));
    return (
      project.unreadable.size > 0 || texts.some((text) => stem === 'index' || text.includes(stem))
    );
  };
}

/**
 * A field that a parent selects shows how the app reaches its component now. Without that, an
 * export that nothing imports may be loaded by a framework, or be a library's.
 */
function selectedFieldNames(files: Iterable<SourceFile>): Set<string> {
  const namesIn = (selections: readonly SelectionNode[] = []): string[] =>
    selections.flatMap((each) => [each.name.value, ...namesIn(each.selections)]);
  return new Set(
    [...files].flatMap(findClientFields).flatMap(({ literal }) => namesIn(literal.selections)),
  );
}

function fieldNamesOf(adapter: Path): string[] {
  return pathsIn(adapter, ({ type }) => type === 'CallExpression')
    .map(literalIn)
    .flatMap((literal) => (literal?.kind === 'reference' ? literal.name.value : []));
}

function adapterOf(graph: ModuleGraph, file: SourceFile, name: string): Path | null {
  const entry = graph.exportsOf(file).named.get(name)!;
  const binding = entry.kind === 'local' ? file.program.scope.getBinding(entry.name) : undefined;
  const isUsedHere = binding?.referencePaths.some(
    (use) =>
      !use.parentPath!.isProgram() &&
      !use.parentPath!.isExportDeclaration() &&
      !use.parentPath!.isExportSpecifier(),
  );
  if (isUsedHere) return null;
  const value = entry.kind === 'expression' ? entry.path : binding && child(binding.path, 'init');
  const behind = Object.values(file.program.scope.bindings).find((each) => {
    const front = frontOf(each);
    return front !== null && (front.node === value?.node || front.node === binding?.path.node);
  });
  const made = behind ? child(behind.path, 'init') : value;
  const call = made && unwrap(made);
  return call && isCall(call) && isImport(child(call, 'callee')!, MIGRATE, 'withLegacyData')
    ? call
    : null;
}

function removeExport(file: SourceFile, name: string): Edit | null {
  for (const statement of children(file.program, 'body')) {
    if (statement.isExportDefaultDeclaration() && name === 'default')
      return removeStatements(statement);
    if (!statement.isExportNamedDeclaration()) continue;
    const declared = Object.keys(
      child(statement, 'declaration')?.getOuterBindingIdentifiers() ?? {},
    );
    if (declared.length === 1 && declared[0] === name) return removeStatements(statement);
    const specifiers = children(statement, 'specifiers');
    const specifier = specifiers.find(
      (each) => each.isExportSpecifier() && moduleName(each.node.exported) === name,
    );
    if (specifier)
      return specifiers.length === 1 ? removeStatements(statement) : removeItem(specifier);
  }
  return null;
}
