import type * as t from '@babel/types';
import { loadedSpecifier } from '../../modules/imports.js';
import { keyOf, literalOf } from '../../syntax/nodes.js';
import type { SourceFile } from '../../syntax/source.js';

/** Each module that a file names: in an import, an export, a `require` or a test's mock. */
export function specifiersIn({ ast, calls }: SourceFile): string[] {
  return [
    ...ast.program.body.flatMap((node) =>
      'source' in node && node.source ? node.source.value : [],
    ),
    ...calls.flatMap(({ node }) => loadedSpecifier(node) ?? mockedSpecifier(node) ?? []),
  ];
}

/** The methods by which Jest and Vitest name a module. */
const MOCK_METHODS = new Set([
  'mock',
  'doMock',
  'unmock',
  'doUnmock',
  'dontMock',
  'setMock',
  'requireMock',
  'importMock',
  'requireActual',
  'importActual',
]);

function mockedSpecifier({ callee, arguments: [first] }: t.CallExpression): string | null {
  const method = callee.type === 'MemberExpression' ? keyOf(callee) : null;
  return MOCK_METHODS.has(method ?? '') ? literalOf(first) : null;
}
