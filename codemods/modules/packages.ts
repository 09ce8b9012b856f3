import type { Binding } from '@babel/traverse';
import { child, children, isCall, keyOf, part } from '../syntax/nodes.js';
import { accessOf } from '../syntax/references.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import type { Definition, ModuleGraph } from './graph.js';
import { bindingOf, importOfSpecifier, loadedSpecifier, type Imported } from './imports.js';

/** Packages that export React's API under React's names. */
const REACT = new Set(['react', 'preact', 'preact/compat', 'preact/hooks']);

/** No chain of aliases is this long, unless it is a cycle. */
const MOST_ALIASES = 24;

/**
 * The export of a package that an expression stands for, whatever the project calls it: through
 * `as`, constants, destructuring, `require` and the project's own re-exports. `React.memo` is react's
 * `memo`, and `Children.map` its `Children.map`. Unlike `originsOf`, it follows no call and no prop.
 */
export function packageExportOf(graph: ModuleGraph, expression: Path): Imported | null {
  let aliases = 0;

  function ofExpression(path: Path, outerKeys: readonly string[]): Imported | null {
    const access = accessOf(path);
    const { base } = access;
    const keys = [...access.keys, ...outerKeys];
    const required = isCall(base) && !part(base, 'callee').isImport() && loadedSpecifier(base.node);
    if (required) return ofImport({ specifier: required, name: '*' }, fileOf(base), keys);
    const binding = bindingOf(base);
    if (binding) return ofBinding(binding, keys);
    // A script tag or a bundler's plugin supplies it.
    const isGlobalReact = 'name' in base.node && base.node.name === 'React';
    return isGlobalReact ? { specifier: 'react', name: keys.join('.') || 'default' } : null;
  }

  function ofBinding(binding: Binding, keys: readonly string[]): Imported | null {
    const imported = importOfSpecifier(binding.path);
    if (imported) return ofImport(imported, fileOf(binding.path), keys);
    const init = binding.path.isVariableDeclarator() ? child(binding.path, 'init') : null;
    if (!init || !binding.constant || ++aliases > MOST_ALIASES) return null;
    const taken = keysTaken(part(binding.path, 'id'), binding);
    return taken && ofExpression(init, [...taken, ...keys]);
  }

  function ofImport(
    { specifier, name }: Imported,
    importer: SourceFile,
    keys: readonly string[],
  ): Imported | null {
    return ofDefinitions(graph.definitionsOf(specifier, name, importer), keys);
  }

  function ofDefinitions(all: readonly Definition[], keys: readonly string[]): Imported | null {
    const [definition] = all;
    if (!definition || all.length > 1 || ++aliases > MOST_ALIASES) return null;
    switch (definition.kind) {
      case 'package': {
        const { specifier, name } = definition;
        return { specifier, name: namesInPackage(name, keys).join('.') || (keys[0] ?? name) };
      }
      case 'local': {
        const binding = definition.file.program.scope.getBinding(definition.name);
        return binding ? ofBinding(binding, keys) : null;
      }
      case 'expression':
        return ofExpression(definition.path, keys);
      case 'module':
        return ofDefinitions(
          graph.definitionsIn(definition.file, keys[0] ?? 'default'),
          keys.slice(1),
        );
      case 'unknown':
        return null;
    }
  }

  return ofExpression(expression, []);
}

/** The way to a value from its package. A key of the default export counts as a named export. */
export function namesInPackage(imported: string, keys: readonly string[]): readonly string[] {
  const names = imported === '*' ? keys : [imported, ...keys];
  return names[0] === 'default' ? names.slice(1) : names;
}

/** The keys by which a pattern takes a name out of its value; null unless they are all written out. */
function keysTaken(pattern: Path, binding: Binding): string[] | null {
  if (pattern.node === binding.identifier) return [];
  for (const property of pattern.isObjectPattern() ? children(pattern, 'properties') : []) {
    const key = keyOf(property.node);
    const inner = key === null ? null : keysTaken(part(property, 'value'), binding);
    if (inner) return [key!, ...inner];
  }
  return null;
}

/** React's own name for what an expression or a tag stands for: `Fragment`, `Children.map`. */
export function reactExportOf(graph: ModuleGraph, expression: Path): string | null {
  const found = packageExportOf(graph, expression);
  return found && REACT.has(found.specifier) ? found.name : null;
}

/** Whether this is a call of one of these exports of React. */
export function isReactCall(graph: ModuleGraph, call: Path, ...names: string[]): boolean {
  return isCall(call) && names.includes(reactExportOf(graph, part(call, 'callee')) ?? '');
}
