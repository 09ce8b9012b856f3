import { dirname } from 'node:path';
import type * as t from '@babel/types';
import { child, children } from '../syntax/nodes.js';
import { pathsIn } from '../syntax/references.js';
import { parseFile, type Path, type SourceFile } from '../syntax/source.js';
import { typeText } from './retype.js';
import { importedName } from './text/imports.js';
import type { Workspace } from './workspace.js';

const HEAD = 'type T = ';

/** A type as a component's file writes it, for `file`. A fields file imports what the type names. */
export function typeIn(workspace: Workspace, file: SourceFile, type: string): string {
  const owner = workspace.ownerOf(file);
  if (!owner) return typeText(workspace.editor(file), type);
  const names = pathsIn(parseFile('type.ts', HEAD + type).program, isIdentifier).filter(
    isOuterName,
  );
  const text = names.toReversed().reduce((result, { node }) => {
    const local = borrow(workspace, owner, file, (node as t.Identifier).name);
    return result.slice(0, node.start!) + local + result.slice(node.end!);
  }, HEAD + type);
  return typeText(workspace.editor(file), text.slice(HEAD.length));
}

function isIdentifier({ type }: t.Node): boolean {
  return type === 'Identifier';
}

/** `Status` in `Status[]`, `Api.Status` or `typeof Status`. */
function isOuterName({ key }: Path): boolean {
  return key === 'typeName' || key === 'exprName' || key === 'left';
}

/** The name by which `file` knows something of `owner`. A global keeps its own. */
function borrow(workspace: Workspace, owner: SourceFile, file: SourceFile, name: string): string {
  const { graph } = workspace.index;
  const options = { type: true, as: [name] };
  const imported = owner.program.scope.getBinding(name)?.path;
  if (imported?.parent.type === 'ImportDeclaration') {
    const specifier = imported.parent.source.value;
    const exported = importedName(imported.node as t.ImportSpecifier);
    const [target] = graph.resolve(specifier, owner);
    const isBeside = dirname(file.path) === dirname(owner.path);
    return target && !isBeside
      ? workspace.importFrom(file, exported, target.path, options)
      : workspace.editor(file).import(exported, specifier, options);
  }
  const statement = children(owner.program, 'body').find((each) => declares(each, name));
  if (!statement) return name;
  if (!graph.exportsOf(owner).named.has(name)) workspace.exportType(owner, statement, name);
  return workspace.importFrom(file, name, owner.path, options);
}

function declares(statement: Path, name: string): boolean {
  const declaration = child(statement, 'declaration') ?? statement;
  return (
    !!child(declaration, 'id')?.isIdentifier({ name }) ||
    (declaration.isVariableDeclaration() && name in declaration.getBindingIdentifiers())
  );
}
