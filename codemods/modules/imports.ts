import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { child, isMember, keyOf, literalOf, part, unwrap } from '../syntax/nodes.js';
import { textOf, type Path } from '../syntax/source.js';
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

/** The module that a test replaces, by `jest.mock` or `vi.mock`. */
export function mockedSpecifier(call: Path): string | null {
  const isMock =
    call.isCallExpression() && /^(jest|vi)\.(mock|doMock)$/.test(textOf(part(call, 'callee')));
  return isMock ? literalOf(call.node.arguments[0]) : null;
}

/** The start of the relative paths that a glob, a `require.context` or a computed `import()` may load. */
export function loadedPrefix(call: Path<t.CallExpression>): string | null {
  const [argument] = call.node.arguments;
  const callee = textOf(part(call, 'callee'));
  const isPattern = /^(require\.context|import\.meta\.glob(Eager)?)$/.test(callee);
  if (
    !argument ||
    (!isPattern && (!/^(require|import)$/.test(callee) || literalOf(argument) !== null))
  )
    return null;
  return /^\[?\s*['"`](\.[^'"`$*{]*)/.exec(textOf(part(call, 'arguments.0')))?.[1] ?? null;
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
export const RUNTIME = 'isograph-migrate/runtime';

export function isImport(expression: Path, specifier: string, name: string): boolean {
  const imported = importOf(expression);
  return imported?.specifier === specifier && imported.name === name;
}
