import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { child, isMember, keyOf, literalOf, part, unwrap } from '../syntax/nodes.js';
import { globalNameOf } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { moduleName } from './exports.js';

/** What a name was imported as. `name` is `*` for the whole module. */
export interface Imported {
  readonly specifier: string;
  readonly name: string;
}

export function bindingOf(path: Path): Binding | undefined {
  const { node } = path;
  const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier';
  return isName ? path.scope.getBinding(node.name) : undefined;
}

export function importOfSpecifier(path: Path): Imported | null {
  if (path.parent.type !== 'ImportDeclaration') return null;
  const { node } = path;
  const specifier = path.parent.source.value;
  if (node.type === 'ImportSpecifier') return { specifier, name: moduleName(node.imported) };
  return { specifier, name: node.type === 'ImportDefaultSpecifier' ? 'default' : '*' };
}

/** The specifier of `require('x')` or `import('x')`. */
export function loadedSpecifier(node: t.Node): string | null {
  if (node.type === 'ImportExpression') return literalOf(node.source);
  if (node.type !== 'CallExpression') return null;
  const { callee } = node;
  const loads =
    callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require');
  return loads ? literalOf(node.arguments[0]) : null;
}

const MOCKERS = new Set(['jest.mock', 'jest.doMock', 'vi.mock', 'vi.doMock']);
const PATTERN_LOADERS = new Set(['require.context', 'import.meta.glob', 'import.meta.globEager']);

/** The module that a test replaces, by `jest.mock` or `vi.mock`, be they globals or imports. */
export function mockedSpecifier(call: Path): string | null {
  if (!call.isCallExpression() || !isMember(part(call, 'callee'))) return null;
  const callee = part(call, 'callee');
  const imported = importOf(part(callee, 'object'));
  const name = imported ? `${imported.name}.${keyOf(callee.node)}` : globalNameOf(callee);
  return MOCKERS.has(name ?? '') ? literalOf(call.node.arguments[0]) : null;
}

/** The start of the relative paths that a glob, a `require.context` or a computed `import()` may load. */
export function loadedPrefix(call: Path<t.CallExpression>): string | null {
  const [argument] = call.node.arguments;
  const start = argument && startOfText(argument);
  if (!start?.startsWith('.')) return null;
  const callee = part(call, 'callee');
  const name = globalNameOf(callee) ?? '';
  const isComputed = (callee.isImport() || name === 'require') && literalOf(argument) === null;
  return isComputed || PATTERN_LOADERS.has(name) ? start.split(/[*{]/)[0]! : null;
}

/** The part of a string, or of the first of a list of strings, that is written out at its start. */
function startOfText(node: t.Node): string | null {
  if (node.type === 'TemplateLiteral') return node.quasis[0]!.value.cooked ?? null;
  if (node.type === 'BinaryExpression') return startOfText(node.left);
  if (node.type === 'ArrayExpression')
    return node.elements[0] ? startOfText(node.elements[0]) : null;
  return literalOf(node);
}

/** The import that an expression names: `memo` and `React.memo` both give react's `memo`. */
export function importOf(expression: Path): Imported | null {
  const path = unwrap(expression);
  if (isMember(path) || path.isJSXMemberExpression()) {
    const owner = importOf(child(path, 'object')!);
    const name = keyOf(path.node);
    const isModule = owner?.name === '*' || owner?.name === 'default';
    return isModule && name !== null ? { specifier: owner.specifier, name } : null;
  }
  const binding = bindingOf(path);
  return binding ? importOfSpecifier(binding.path) : null;
}

export const MIGRATE = 'isograph-migrate/migrate';
export const REQUESTS = 'isograph-migrate/requests';
export const RUNTIME = 'isograph-migrate/runtime';

export function isImport(expression: Path, specifier: string, name: string): boolean {
  const imported = importOf(expression);
  return imported?.specifier === specifier && imported.name === name;
}
