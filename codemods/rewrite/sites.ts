import type { Component, Site } from '../components/types.js';
import { RUNTIME } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { child, children } from '../syntax/nodes.js';
import { fileOf, type Path } from '../syntax/source.js';
import { isIdentifierName } from '../syntax/words.js';
import { callerPropsOf, fieldOf, referenceTo, type Rewriting } from './context.js';
import { dataExpression } from './data-sites.js';
import type { DirectFeed } from './feeds.js';
import type { Editor } from './text/editor.js';
import type { Quote } from './text/splices.js';
import { indentAt } from './text/style.js';

/** A legacy caller of a `@component` field gets `IsographMigrationRenderer`. */
export function rewriteLegacySite(
  rewriting: Rewriting,
  component: Component,
  { element }: Site,
): void {
  const { workspace } = rewriting;
  const file = fileOf(element);
  const editor = workspace.editor(file);
  const [prop] = callerPropsOf(rewriting, component);
  const renderer = workspace.migrationApi(file, 'IsographMigrationRenderer');
  const { openingElement, closingElement } = element.node;
  const build = (quote: Quote): string => {
    const valueText = (name: string): string => {
      const value = nodes.attributeValue(element, name);
      if (!value) return 'true';
      return value.isStringLiteral() && value.parent.type === 'JSXAttribute'
        ? editor.string(value.node.value)
        : quote(value.node);
    };
    const others = nodes
      .attributesOf(element)
      .map(({ node }) => nodes.attributeName(node)!)
      .filter((name) => name !== prop && name !== 'key');
    const properties = others.map((name) =>
      valueText(name) === name
        ? name
        : `${isIdentifierName(name) ? name : editor.string(name)}: ${valueText(name)}`,
    );
    const attributes = [
      ...(nodes.attributeOf(element, 'key') ? [`key={${valueText('key')}}`] : []),
      `field={${referenceTo(rewriting, file, component, prop!)}}`,
      `legacyData={${valueText(prop!)}}`,
      `migrationContext={${workspace.migrationContext(file)}}`,
      ...(properties.length > 0 ? [`runtimeProps={{ ${properties.join(', ')} }}`] : []),
    ];
    return `<${renderer} ${attributes.join(' ')} />`;
  };
  editor.replace(openingElement, build, { format: 'expression', trim: fitInto(element, editor) });
  if (closingElement) editor.replace(closingElement.name, renderer);
}

/** Makes a self-closing element, formatted on its own, the opening of the element that it replaces. */
function fitInto(
  { node, parent }: Site['element'],
  { style, file }: Editor,
): (text: string) => string {
  return (text) => {
    if (node.closingElement) return text.replace(/(\n\s*)? ?\/>$/, '$1>');
    const isBare =
      /^(ReturnStatement|ArrowFunctionExpression|VariableDeclarator|LogicalExpression)$/.test(
        parent.type,
      ) && !node.extra?.parenthesized;
    if (!isBare || !text.includes('\n')) return text;
    const indent = indentAt(file.text, node.start!);
    return `(\n${indent}${style.indent}${text.replaceAll('\n', `\n${style.indent}`)}\n${indent})`;
  };
}

/** A migrating parent renders a `@component` field that it has selected. */
export function rewriteComponentFeed(
  rewriting: Rewriting,
  site: Site,
  feeds: readonly DirectFeed[],
): void {
  const { element } = site;
  const { attribute, child: component, prop } = feeds[0]!;
  const editor = rewriting.workspace.editor(fileOf(element));
  const value = nodes.valueGivenBy(attribute);
  const name = fieldOf(rewriting, component, prop).fieldName;
  const mayThrowEarly = feeds.some((feed) => feed.mayThrowEarly);
  const keepsState = feeds.some((feed) => feed.keepsState);

  const tag = (quote: Quote): { name: string; of: string } => {
    const record = quote(value.node);
    const isPath = /^[\w$]+(\.[\w$]+)*$/.test(record) && !record.startsWith('$q');
    if (isPath && !keepsState && !mayThrowEarly) return { name: `${record}.${name}`, of: '' };
    const operand =
      nodes.isMember(value) ||
      nodes.isCall(value) ||
      value.isIdentifier() ||
      value.isTSNonNullExpression()
        ? record
        : `(${record})`;
    const field =
      mayThrowEarly && !editor.file.typescript
        ? dataExpression(rewriting, value, operand, name)
        : `${operand}${mayThrowEarly ? '?' : ''}.${name}`;
    return { name: editor.import('KeepState', RUNTIME), of: ` of={${field}}` };
  };
  const { openingElement, closingElement } = element.node;
  editor.replace(
    openingElement,
    (quote) => {
      const { name: tagName, of } = tag(quote);
      const others =
        site.kind === 'renderer'
          ? attributesOfRenderer(element, quote)
          : nodes
              .attributesOf(element)
              .filter(({ node }) => node !== attribute.node)
              .map(({ node }) => quote(node));
      return `<${tagName}${of}${others.map((text) => ` ${text}`).join('')} />`;
    },
    {
      format:
        openingElement.loc!.start.line === openingElement.loc!.end.line ? undefined : 'expression',
      trim: fitInto(element, editor),
    },
  );
  // The whole element is replaced, since only then is the record's new text known.
  if (closingElement)
    editor.replace(
      element.node,
      (quote) =>
        `${quote({ start: element.node.start, end: closingElement.name.start })}${tag(quote).name}>`,
    );
}

function attributesOfRenderer(element: Path, quote: Quote): string[] {
  const key = nodes.attributeOf(element, 'key');
  const props = nodes.attributeValue(element, 'runtimeProps');
  return [
    ...(key ? [quote(key.node)] : []),
    ...(props ? children(props, 'properties') : []).map((property) => {
      const name = nodes.keyOf(property.node)!;
      const { node } = child(property, 'value')!;
      if (node.type === 'BooleanLiteral' && node.value) return name;
      return node.type === 'StringLiteral' && /^[^"&\\\r\n]*$/.test(node.value)
        ? `${name}="${node.value}"`
        : `${name}={${quote(node)}}`;
    }),
  ];
}
