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

function mockedSpecifier({ callee, arguments: [first] }: t.CallExpression): string | null {
  const method = callee.type === 'MemberExpression' ? keyOf(callee) : null;
  return /^(\w*[mM]ock|\w+Actual)$/.test(method ?? '') ? literalOf(first) : null;
}
