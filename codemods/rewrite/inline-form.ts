import type * as t from '@babel/types';
import {
  parameterOf,
  propsTypesOf,
  reactTypeOf,
  variableTypeOf,
} from '../components/props-types.js';
import { annotationOf } from '../declared/types.js';
import { inlineSignature, type Signature } from '../forms/inline.js';
import { isPrivate } from '../forms/retyping/privacy.js';
import { child, children, contains, topStatementOf } from '../syntax/nodes.js';
import { pathsIn, typeNameOf } from '../syntax/references.js';
import { nextToken, type Path } from '../syntax/source.js';
import { wordsOf } from '../syntax/words.js';
import type { Leaf, Rewriting } from './context.js';
import { Converter } from './convert.js';
import { defaultKeywordsOf } from './exports.js';
import { literalOf } from './literal.js';
import { retype } from './retype.js';
import { pathOf } from './spans.js';
import type { Quote } from './text/splices.js';

/** Makes a function component's body the resolver of a `@component` field. */
export function rewriteInline(rewriting: Rewriting, leaf: Leaf): void {
  const { workspace } = rewriting;
  const { component } = leaf;
  const { core, file, name } = component;
  const record = leaf.records[0]!;
  const editor = workspace.editor(file);
  new Converter(rewriting, file).editReads(record.selection);
  retype(rewriting, leaf, () => '');
  rewriteSignature(rewriting, leaf, inlineSignature(component, record.prop)!);

  const literal = literalOf(rewriting, leaf, record);
  const statement = topStatementOf(core);
  const start = (core.node.extra?.parenStart as number | undefined) ?? core.node.start!;
  const opening = { start: statement.node.start, end: start };
  const head = `export const ${name} = ${literal}(`;
  // `function Byline` starts its statement, so there is nothing before it to replace.
  if (opening.start === start) editor.insert(start, head);
  else editor.replace(opening, head);
  const endsStatement = core.isDeclaration();
  editor.insert(
    endsStatement || start === core.node.start
      ? core.node.end!
      : nextToken(file, core.node.end!) + 1,
    endsStatement ? `)${editor.terminatorAt(core.node.end!)}` : ')',
  );
  rewriteExports(rewriting, leaf, statement);
}

/** The declaration exports the name now. Other exports of it stay only while a barrel passes them on. */
function rewriteExports(
  { index, workspace }: Rewriting,
  { component }: Leaf,
  statement: Path,
): void {
  const { graph } = index;
  const { file, name } = component;
  const editor = workspace.editor(file);
  if (defaultKeywordsOf(statement) && graph.isPassedOn(file, 'default'))
    editor.insertAfter(statement, `export default ${name};`);
  for (const [exported, entry] of graph.exportsOf(file).named) {
    if (entry.kind !== 'local' || entry.name !== name || entry.path.node === statement.node)
      continue;
    if (exported !== name && graph.isPassedOn(file, exported)) continue;
    const siblings = entry.path.isExportSpecifier()
      ? children(entry.path.parentPath, 'specifiers')
      : [];
    if (siblings.length > 1) editor.removeItem(entry.path);
    else editor.removeStatement(topStatementOf(entry.path));
  }
}

function rewriteSignature(rewriting: Rewriting, leaf: Leaf, signature: Signature): void {
  const { core, file } = leaf.component;
  const editor = rewriting.workspace.editor(file);
  const param = parameterOf(core)!;
  const annotation = child(param, 'typeAnnotation');
  const bare = {
    start: param.node.start,
    end: annotation
      ? param.node.start! +
        file.text.slice(param.node.start!, annotation.node.start!).trimEnd().length
      : param.node.end,
  };
  let usesProps: boolean;
  if (signature.kind === 'pattern') {
    usesProps = children(signature.pattern, 'properties').length > 1;
    if (usesProps) editor.removeItem(signature.property);
  } else {
    const { reads, declaration, name } = signature;
    usesProps = signature.hasOtherReads;
    for (const read of reads) editor.replace(read.node, name);
    if (declaration?.isObjectProperty()) editor.removeItem(declaration);
    else if (declaration) editor.removeStatement(declaration);
  }
  const type = otherPropsType(rewriting, leaf, usesProps);
  const hasParentheses = !core.isArrowFunctionExpression() || core.node.start !== param.node.start;
  editor.replace(param.node, (quote) => {
    const value =
      signature.kind === 'object'
        ? signature.name
        : quote((signature.property.node as t.ObjectProperty).value);
    const props = usesProps ? quote(bare) : type && '_props';
    const params = `{ ${value === 'data' ? 'data' : `data: ${value}`} }${props ? `, ${props}${type ? `: ${type(quote)}` : ''}` : ''}`;
    return hasParentheses ? params : `(${params})`;
  });
}

/** The type of the props without the record; null when none are left or none were declared. */
function otherPropsType(
  { index, workspace }: Rewriting,
  { component, records }: Leaf,
  usesProps: boolean,
): ((quote: Quote) => string) | null {
  const { core, file } = component;
  const editor = workspace.editor(file);
  const { prop, typeNode } = records[0]!;
  const [type] = propsTypesOf(component);
  if (!type) return null;
  const declared = index.types.resolve(type);
  const member = typeNode && pathOf(index, typeNode).parentPath!.parentPath;
  const isEditable = !!member && (contains(type, member) || isPrivate(index, member, type, [core]));
  const declaration = member && !contains(type, member) ? topStatementOf(member) : null;
  const isWhole =
    declared.kind === 'object' &&
    declared.members.size === 1 &&
    ![type, declaration].some((each) => each && addsMembers(each, member));
  const passesChildren = component.sites.some(({ element }) => element.node.children.length > 0);
  if (isWhole && !usesProps && !passesChildren) {
    if (isEditable && declaration && !index.graph.isStarExported(file))
      editor.removeStatement(declaration);
    return null;
  }
  const onlyMember = isEditable && (member.container as t.Node[]).length === 1;
  if (isEditable && !onlyMember) editor.removeItem(member);
  // Before React 18 `FC` added `children` to any props.
  const lacksChildren =
    variableTypeOf(core) &&
    !annotationOf(parameterOf(core)) &&
    passesChildren &&
    !pathsIn(type, () => true).some(addsProps) &&
    !index.types.memberOf(declared, 'children');
  return (quote) => {
    const others = (member ? !isEditable || onlyMember : declared.kind !== 'any')
      ? `Omit<${quote(type.node)}, ${editor.string(prop)}>`
      : quote(type.node);
    return lacksChildren
      ? `${editor.import('PropsWithChildren', 'react', { type: true })}<${others}>`
      : others;
  };
}

/** Whether a type, apart from one member, takes members from types that may not have been resolved. */
function addsMembers(type: Path, member: Path | null | undefined): boolean {
  return pathsIn(type, () => true).some(
    (each) =>
      !(member && contains(member, each)) &&
      (each.listKey === 'extends' || each.isTSIntersectionType() || addsProps(each)),
  );
}

/** `PropsWithChildren<Props>`, `WithStyles<…>`: a helper that is named for what it adds. */
function addsProps(type: Path): boolean {
  return wordsOf(reactTypeOf(type) ?? typeNameOf(type) ?? '').includes('with');
}
