import type { Binding } from '@babel/traverse';
import { child, keyOf, unwrap } from '../syntax/nodes.js';
import { pathsIn } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { ModuleGraph } from './graph.js';
import { bindingOf, importOf, importOfSpecifier, type Imported } from './imports.js';

/**
 * What a name is declared as, in its own file or in the one that it is imported from: a function, a
 * class or a constant's initializer. It is empty for a package's export, a parameter or a variable.
 */
export function valuesNamedBy(graph: ModuleGraph, expression: Path): Path[] {
  const seen = new Set<Binding>();
  const ofImport = ({ specifier, name }: Imported, importer: Path): Path[] =>
    graph.definitionsOf(specifier, name, fileOf(importer)).flatMap((definition) => {
      if (definition.kind === 'expression') return unwrap(definition.path);
      if (definition.kind !== 'local') return [];
      return ofBinding(definition.file.program.scope.getBinding(definition.name));
    });
  const ofBinding = (binding: Binding | undefined): Path[] => {
    if (!binding?.constant || seen.has(binding)) return [];
    seen.add(binding);
    const { path } = binding;
    const imported = importOfSpecifier(path);
    if (imported) return ofImport(imported, path);
    if (path.isFunction() || path.isClass()) return [path];
    const isPlain = path.isVariableDeclarator() && path.node.id === binding.identifier;
    const init = isPlain ? child(path, 'init') : null;
    return init ? [unwrap(init)] : [];
  };
  const imported = importOf(expression);
  return imported ? ofImport(imported, expression) : ofBinding(bindingOf(unwrap(expression)));
}

/**
 * The name of a function or a method where it is declared, whatever an import calls it. Null for a
 * parameter or a local, and for a default export with no name. It is evidence of what the function
 * gives, and no proof of what it does.
 */
export function declaredNameOf(graph: ModuleGraph, expression: Path): string | null {
  const path = unwrap(expression);
  const imported = importOf(path);
  if (imported?.name === 'default') {
    const [definition] = graph.definitionsOf(imported.specifier, 'default', fileOf(path));
    return definition?.kind === 'local' ? definition.name : null;
  }
  const binding = bindingOf(path);
  if (imported || !binding) return imported?.name ?? keyOf(path.node);
  return binding.scope.path.isProgram() ? binding.identifier.name : keyTakenBy(binding);
}

/** `post`, for the `item` of `{ post: item = null }`. */
export function keyTakenBy({ path, identifier }: Binding): string | null {
  const [name] = pathsIn(path, (node) => node === identifier);
  const holder = name?.key === 'left' ? name.parentPath! : name;
  return holder?.parent.type === 'ObjectProperty' ? keyOf(holder.parent) : null;
}
