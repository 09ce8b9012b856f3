import type { Binding } from '@babel/traverse';
import { child, unwrap } from '../syntax/nodes.js';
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
