import type * as t from '@babel/types';
import { parameterOf, propsTypesOf } from '../components/props-types.js';
import type { Component } from '../components/types.js';
import { inlineSignature, type Signature } from '../forms/inline.js';
import { isPrivate } from '../forms/retyping/privacy.js';
import { children, contains, topStatementOf } from '../syntax/nodes.js';
import { nextToken, type Path } from '../syntax/source.js';
import type { Leaf, Rewriting } from './context.js';
import { Converter } from './convert.js';
import { literalOf } from './literal.js';
import { retype } from './retype.js';
import { pathOf } from './spans.js';
import type { Editor } from './text/editor.js';

/** Makes a function component's body the resolver of a `@component` field. */
export function rewriteInline(rewriting: Rewriting, leaf: Leaf): void {
  const { workspace } = rewriting;
  const { component } = leaf;
  const { core, file, name } = component;
  const record = leaf.records[0]!;
  const editor = workspace.editor(file);
  new Converter(rewriting, file).editReads(record.selection);
  retype(rewriting, leaf, () => '');
  rewriteSignature(editor, component, inlineSignature(component, record.prop)!);
  removePropsType(rewriting, leaf);

  const literal = literalOf(rewriting, file, leaf, record);
  const statement = topStatementOf(core);
  const start = (core.node.extra?.parenStart as number | undefined) ?? core.node.start!;
  const opening = { start: statement.node.start, end: start };
  const head = `export const ${name} = ${literal}(`;
  // `function Byline` starts its statement, so there is nothing before it to replace.
  if (opening.start === start) editor.insert(start, head);
  else editor.replace(opening, head);
  nameFunction(editor, component);
  const endsStatement = core.isDeclaration();
  editor.insert(
    endsStatement || start === core.node.start
      ? core.node.end!
      : nextToken(file, core.node.end!) + 1,
    endsStatement ? `)${editor.terminatorAt(core.node.end!)}` : ')',
  );
  removeOtherExports(rewriting, leaf, statement);
}

/** The declaration exports the name now, and no other export of it has a user left. */
function removeOtherExports(
  { index, workspace }: Rewriting,
  { component: { file, name } }: Leaf,
  statement: Path,
): void {
  const editor = workspace.editor(file);
  for (const entry of index.graph.exportsOf(file).named.values()) {
    if (entry.kind !== 'local' || entry.name !== name || entry.path.node === statement.node)
      continue;
    const siblings = entry.path.isExportSpecifier()
      ? children(entry.path.parentPath, 'specifiers')
      : [];
    if (siblings.length > 1) editor.removeItem(entry.path);
    else editor.removeStatement(topStatementOf(entry.path));
  }
}

/** The hooks lint rules check a function only if its name says that it is a component. */
function nameFunction(editor: Editor, { core, file, name }: Component): void {
  const fn = core.node as t.FunctionExpression | t.ArrowFunctionExpression;
  if (fn.type === 'ArrowFunctionExpression') {
    editor.insert(fn.start!, `function ${name}`);
    editor.replace({ start: file.text.lastIndexOf('=>', fn.body.start!), end: fn.body.start }, '');
  } else if (!fn.id) {
    const start = fn.start! + 'function'.length;
    editor.replace({ start, end: nextToken(file, start) }, ` ${name}`);
  }
}

function rewriteSignature(editor: Editor, { core }: Component, signature: Signature): void {
  const param = parameterOf(core)!;
  if (signature.kind === 'object') {
    for (const read of signature.reads) editor.replace(read.node, signature.name);
    if (signature.declaration) editor.removeStatement(signature.declaration);
  }
  editor.replace(param.node, (quote) => {
    const value = signature.kind === 'object' ? signature.name : quote(signature.value.node);
    const pattern = `{ ${value === 'data' ? 'data' : `data: ${value}`} }`;
    return core.node.start === param.node.start ? `(${pattern})` : pattern;
  });
}

/** The props held nothing but the record, so a declaration of them that nothing else uses goes. */
function removePropsType({ index, workspace }: Rewriting, { component, records }: Leaf): void {
  const { core, file } = component;
  const { typeNode } = records[0]!;
  const [type] = propsTypesOf(component);
  const member = typeNode && pathOf(index, typeNode).parentPath!.parentPath;
  if (!type || !member || contains(type, member) || index.graph.isStarExported(file)) return;
  if (isPrivate(index, member, type, [core]))
    workspace.editor(file).removeStatement(topStatementOf(member));
}
