import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import type { Component } from '../components/types.js';
import { child, children, rewrap, topStatementOf } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { nextToken } from '../syntax/source.js';
import type { Editor } from './text/editor.js';

/** The statement after which a component is whole, with its wrappers and statics. */
export function lastStatementOf({ outer, statics }: Component): Path {
  return [outer, ...statics]
    .map(topStatementOf)
    .reduce((a, b) => (b.node.end! > a.node.end! ? b : a));
}

/** `export default`, with the space after it, in a statement that declares or computes a component. */
export function defaultKeywordsOf(statement: Path): { start: number; end: number } | null {
  if (!statement.isExportDefaultDeclaration()) return null;
  const { start, declaration } = statement.node;
  return {
    start: start!,
    end: (declaration.extra?.parenStart as number | undefined) ?? declaration.start!,
  };
}

/** Turns `export default <expression>` into a constant. */
export function nameDefaultExport(editor: Editor, { outer }: Component, head: string): void {
  const statement = rewrap(outer).parentPath!;
  editor.replace(defaultKeywordsOf(statement)!, `${head} = `);
  if (child(statement, 'declaration')!.isDeclaration())
    editor.insert(statement.node.end!, editor.terminatorAt(statement.node.end!));
}

/** Exports a declaration under the `name` that it now has, or takes its `export` away. */
export function exportDeclaration(
  editor: Editor,
  binding: Binding,
  name: string,
  isExported: boolean,
): void {
  const statement = topStatementOf(binding.path);
  const keywords = defaultKeywordsOf(statement);
  const decorator = (binding.path.node as t.Class).decorators?.at(-1);
  if (keywords) return editor.replace(keywords, isExported ? 'export ' : '');
  if (statement.isExportNamedDeclaration()) {
    const { start, declaration } = statement.node;
    const isAlone = children(child(statement, 'declaration')!, 'declarations').length < 2;
    if (!isExported && isAlone) editor.replace({ start, end: declaration!.start }, '');
  } else if (!isExported) return;
  else if (children(statement, 'declarations').length > 1)
    editor.insertAfter(statement, `export { ${name} };`);
  else
    editor.insert(
      decorator ? nextToken(editor.file, decorator.end!) : statement.node.start!,
      'export ',
    );
}
