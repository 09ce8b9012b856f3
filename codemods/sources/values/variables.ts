import type { Binding } from '@babel/traverse';
import type { Definition } from '../../modules/graph.js';
import { bindingOf, importOfSpecifier } from '../../modules/imports.js';
import { child, children, isMember, keyOf, part, unwrap } from '../../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../../syntax/source.js';
import type { Cell } from './cells.js';
import { evaluate, keysOf, noteRead } from './expressions.js';
import { ANY, get, listOf, set } from './keys.js';
import type { Activation } from './types.js';
import type { World } from './world.js';

/** The cell of a variable, in the run of the function that declares it. */
export function variableOf(scope: Activation, binding: Binding): Cell {
  const { world } = scope;
  const declaring = binding.scope.getFunctionParent()?.block;
  let owner = scope;
  while (owner.closure && owner.closure.path.node !== declaring) owner = owner.closure.scope;
  let cell = owner.variables.get(binding);
  if (cell) return cell;
  cell = world.cell({ kind: 'variable', name: binding.identifier.name, path: binding.path });
  owner.variables.set(binding, cell);
  world.variables.push(cell);
  const imported = importOfSpecifier(binding.path);
  return imported
    ? cell.take(importedBy(world, fileOf(binding.path), imported.specifier, imported.name))
    : cell;
}

export function importedBy(world: World, file: SourceFile, specifier: string, name: string): Cell {
  return defined(world, world.index.graph.definitionsOf(specifier, name, file));
}

export function exportOf(world: World, file: SourceFile, name: string): Cell {
  return defined(world, world.index.graph.definitionsIn(file, name));
}

/** The values that have a name but no binding: default exports and TypeScript's enums. */
export function unbound(world: World, owner: object, name = ''): Cell {
  const cells = world.shared(unboundCells);
  if (!cells.has(owner)) cells.set(owner, new Map());
  const named = cells.get(owner)!;
  if (!named.has(name)) named.set(name, world.cell());
  return named.get(name)!;
}

const unboundCells = (): Map<object, Map<string, Cell>> => new Map();

function defined(world: World, definitions: readonly Definition[]): Cell {
  const cellOf = (definition: Definition): Cell | undefined => {
    switch (definition.kind) {
      case 'local': {
        const binding = definition.file.program.scope.getBinding(definition.name);
        return binding
          ? variableOf(world.top, binding)
          : unbound(world, definition.file, definition.name);
      }
      case 'expression':
        return unbound(world, definition.path.node);
      case 'module':
        return moduleOf(world, definition.file);
      case 'package': {
        const { specifier, name } = definition;
        return world.of(world.package(specifier, name === '*' || name === 'default' ? '' : name));
      }
      case 'unknown':
        return undefined;
    }
  };
  return world.union(...definitions.map(cellOf));
}

function moduleOf(world: World, file: SourceFile): Cell {
  const names = (key: string): string[] =>
    key === ANY ? [...world.index.graph.exportsOf(file).named.keys()] : [key];
  return world.native({
    get: (key) => world.union(...names(key).map((name) => exportOf(world, file, name))),
  });
}

/** Gives values to a name, a pattern or a member. */
export function assign(scope: Activation, target: Path, values: Cell): void {
  const { world } = scope;
  const path = unwrap(target);
  if (isMember(path)) {
    const holder = evaluate(scope, part(path, 'object'));
    return keysOf(scope, path, (key) => set(world, holder, key, values));
  }
  switch (path.node.type) {
    case 'Identifier': {
      const binding = bindingOf(path);
      return void (binding && variableOf(scope, binding).take(values));
    }
    case 'AssignmentPattern': {
      const fallback = evaluate(scope, part(path, 'right'));
      return assign(scope, part(path, 'left'), world.union(values, fallback));
    }
    case 'ObjectPattern':
      for (const property of children(path, 'properties')) {
        const value = child(property, 'value');
        if (!value) assign(scope, part(property, 'argument'), values);
        else {
          const taken = get(world, values, keyOf(property.node) ?? ANY);
          assign(scope, value, noteRead(scope, property, taken));
        }
      }
      return;
    case 'ArrayPattern':
      for (const item of children(path, 'elements').filter(({ node }) => node)) {
        if (item.isRestElement())
          assign(scope, part(item, 'argument'), listOf(world, get(world, values, ANY)));
        else assign(scope, item, get(world, values, String(item.key)));
      }
      return;
    case 'TSParameterProperty': {
      const parameter = part(path, 'parameter');
      const { node } = child(parameter, 'left') ?? parameter;
      if (node.type === 'Identifier') set(world, scope.self ?? undefined, node.name, values);
      return assign(scope, parameter, values);
    }
  }
}
