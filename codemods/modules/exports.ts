import type * as t from '@babel/types';
import { child, children, keyOf, part, unwrap } from '../syntax/nodes.js';
import { globalNameOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { perFile } from './parse.js';

export type Export =
  /** A name in the file's own scope. `path` is the specifier or statement that exports it. */
  | { readonly kind: 'local'; readonly name: string; readonly path: Path }
  | { readonly kind: 'expression'; readonly path: Path }
  /** `name` is `*` for `export * as ns`. */
  | { readonly kind: 'reexport'; readonly specifier: string; readonly name: string };

export interface Exports {
  readonly named: ReadonlyMap<string, Export>;
  /** The specifiers of `export * from`. */
  readonly stars: readonly string[];
  readonly commonjs: boolean;
}

export function moduleName(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

export const readExports = perFile((file): Exports => {
  const named = new Map<string, Export>();
  const stars: string[] = [];
  let commonjs = false;
  for (const statement of children(file.program, 'body')) {
    const { node } = statement;
    if (node.type === 'ExportAllDeclaration') stars.push(node.source.value);
    else if (node.type === 'ExportNamedDeclaration') readNamed(statement, node, named);
    else if (node.type === 'ExportDefaultDeclaration') {
      named.set('default', exportOf(child(statement, 'declaration')!, statement));
    } else if (node.type === 'ExpressionStatement') {
      commonjs = readAssignment(child(statement, 'expression')!, named) || commonjs;
    }
  }
  return { named, stars, commonjs };
});

function exportOf(value: Path, path: Path): Export {
  const { node } = unwrap(value);
  if (node.type === 'Identifier') return { kind: 'local', name: node.name, path };
  const id = value.isDeclaration() && 'id' in node ? node.id : null;
  return id?.type === 'Identifier'
    ? { kind: 'local', name: id.name, path }
    : { kind: 'expression', path: value };
}

function readNamed(path: Path, node: t.ExportNamedDeclaration, named: Map<string, Export>): void {
  const declaration = child(path, 'declaration');
  if (declaration) {
    const id = 'id' in declaration.node ? declaration.node.id : null;
    const names =
      id?.type === 'Identifier' ? [id.name] : Object.keys(declaration.getOuterBindingIdentifiers());
    for (const name of names) named.set(name, { kind: 'local', name, path });
  }
  for (const specifierPath of children(path, 'specifiers')) {
    const specifier = specifierPath.node as t.ExportNamedDeclaration['specifiers'][number];
    const name =
      specifier.type === 'ExportSpecifier'
        ? moduleName(specifier.local)
        : specifier.type === 'ExportDefaultSpecifier'
          ? 'default'
          : '*';
    named.set(
      moduleName(specifier.exported),
      node.source
        ? { kind: 'reexport', specifier: node.source.value, name }
        : { kind: 'local', name, path: specifierPath },
    );
  }
}

function readAssignment(path: Path, named: Map<string, Export>): boolean {
  if (!path.isAssignmentExpression()) return false;
  const target = globalNameOf(part(path, 'left'))?.split('.') ?? [];
  const [object, name, ...deeper] = target[0] === 'module' ? target.slice(1) : target;
  // A bare `exports = …` exports nothing.
  if (object !== 'exports' || target.length < 2 || deeper.length > 0) return false;
  const value = child(path, 'right')!;
  if (name || !value.isObjectExpression()) {
    named.set(name ?? 'default', { kind: 'expression', path: value });
    return true;
  }
  for (const property of children(value, 'properties')) {
    const key = keyOf(property.node);
    const exported = property.isObjectProperty() ? child(property, 'value')! : property;
    if (key !== null) named.set(key, { kind: 'expression', path: exported });
  }
  return true;
}
