import type { Binding } from '@babel/traverse';
import { traverseFast, type ImportDeclaration, type Node } from '@babel/types';
import type { ComponentIndex } from '../../components/index.js';
import { importOfSpecifier } from '../../modules/imports.js';
import { child, children, part, topStatementOf } from '../../syntax/nodes.js';
import { hasNode, isJsx } from '../../syntax/references.js';
import { textOf, type Path, type SourceFile } from '../../syntax/source.js';
import { extentOf, removeItem, removeStatements, repeat, type Edit } from './edits.js';
import { isHarmless } from './harmless.js';

const TYPE_USES = new Set([
  'TSTypeReference',
  'TSTypeQuery',
  'TSExpressionWithTypeArguments',
  'GenericTypeAnnotation',
]);

export interface Pruned {
  readonly file: SourceFile;
  /** Names that lost their last use, and stay because getting their value may do something. */
  readonly unread: readonly Binding[];
}

/**
 * Removes the declarations and imports that `original` used and `edited` no longer does. A module
 * that `mustLoad`, such as one with a stylesheet, keeps a bare import.
 */
export function prune(
  index: ComponentIndex,
  original: SourceFile,
  edited: SourceFile,
  mustLoad: (specifier: string) => boolean,
): Pruned {
  const unusedBefore = new Set(unusedIn(original).map(nameOf));
  const newlyUnused = (file: SourceFile): Binding[] =>
    unusedIn(file).filter((binding) => !unusedBefore.has(nameOf(binding)));
  const file = repeat(edited, (current) => {
    for (const binding of newlyUnused(current)) {
      const edit = importOfSpecifier(binding.path)
        ? removeImport(binding.path, mustLoad)
        : removalOf(index, binding);
      if (edit !== null) return [edit];
    }
    return [];
  });
  return { file, unread: newlyUnused(file) };
}

/** The same for a binding before and after an edit. */
function nameOf({ path, identifier, scope }: Binding): string {
  const owner = scope.path.isProgram() ? {} : topStatementOf(path).getOuterBindingIdentifiers();
  return `${Object.keys(owner).join()}.${identifier.name}`;
}

function unusedIn(file: SourceFile): Binding[] {
  const bindings = new Set(Object.values(file.program.scope.bindings));
  file.program.traverse({
    Scopable: ({ scope }) => Object.values(scope.bindings).forEach((x) => bindings.add(x)),
  });
  // Babel's scopes don't count every use in a type.
  const inTypes = new Set<string>();
  traverseFast(file.ast, (node) => {
    if (!TYPE_USES.has(node.type)) return;
    traverseFast(node, (name) => void (name.type === 'Identifier' && inTypes.add(name.name)));
  });
  const hasJsx = hasNode(file.program, isJsx);
  return [...bindings].filter(
    ({ referenced, constant, kind, identifier: { name } }) =>
      !referenced &&
      (constant || kind === 'module') &&
      !inTypes.has(name) &&
      !(name === 'React' && hasJsx),
  );
}

function removalOf(index: ComponentIndex, { path, identifier }: Binding): Edit | null {
  if (path.isFunctionDeclaration()) return path.inList ? removeStatements(path) : null;
  const pattern = path.isVariableDeclarator() ? part(path, 'id') : path;
  if (path.isVariableDeclarator() && isWhollyUnused(pattern)) {
    const declaration = path.parentPath;
    const init = child(path, 'init');
    if (!declaration.inList || (init && !isHarmless(index, init))) return null;
    return children(declaration, 'declarations').length === 1
      ? removeStatements(declaration)
      : removeItem(path);
  }
  const properties = pattern.isObjectPattern() ? children(pattern, 'properties') : [];
  // Beside a rest element, a name also keeps its key out of the rest.
  if (properties.some((property) => property.isRestElement())) return null;
  const property = properties.find(
    ({ node }) => node.type === 'ObjectProperty' && nameIn(node.value) === identifier,
  );
  if (property && properties.length === 1 && pattern.listKey === 'params') {
    return children(pattern.parentPath!, 'params').length === 1 && !child(pattern, 'typeAnnotation')
      ? { ...extentOf(pattern), text: '' }
      : null;
  }
  return property ? removeItem(property) : null;
}

function nameIn(node: Node): Node {
  return node.type === 'AssignmentPattern' ? node.left : node;
}

function isWhollyUnused(pattern: Path): boolean {
  return Object.keys(pattern.getBindingIdentifiers()).every((name) => {
    const binding = pattern.scope.getBinding(name);
    return binding?.constant && !binding.referenced;
  });
}

function removeImport(specifier: Path, mustLoad: (specifier: string) => boolean): Edit {
  const declaration = specifier.parentPath as Path<ImportDeclaration>;
  const { start, source, importKind } = declaration.node;
  const all = children(declaration, 'specifiers');
  if (all.length === 1) {
    const stays = importKind !== 'type' && mustLoad(source.value);
    return stays
      ? { start: start!, end: source.start!, text: 'import ' }
      : removeStatements(declaration);
  }
  const named = all.filter((each) => each.isImportSpecifier());
  if (named.length > 1 || !specifier.isImportSpecifier()) return removeItem(specifier);
  const end = start! + textOf(declaration).lastIndexOf('}') + 1;
  return { start: all[0]!.node.end!, end, text: '' };
}
