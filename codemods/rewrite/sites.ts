import type * as t from '@babel/types';
import { fieldsOf } from '../binding/schema.js';
import { selectionsIn, type Read, type Selection, type Unit } from '../binding/types.js';
import { isNullable } from '../binding/values.js';
import type { Component, Site } from '../components/types.js';
import type { Handoff } from '../flow/types.js';
import { RUNTIME } from '../modules/imports.js';
import { isGuarded } from '../plan/certainty.js';
import { isRenderedAtOnce, isTested } from '../plan/nullability.js';
import * as nodes from '../syntax/nodes.js';
import { child, children } from '../syntax/nodes.js';
import { fileOf, textOf, type Path } from '../syntax/source.js';
import type { Quote } from '../syntax/splices.js';
import { camelCase, isIdentifierName } from '../syntax/words.js';
import { adapterCall, referenceTo, type Rewriting } from './context.js';
import { lastStatementOf } from './exports.js';

/** A record that a migrating component hands straight to a child. */
export interface DirectFeed {
  readonly handoff: Handoff;
  readonly selection: Selection;
  readonly mayBeNull: boolean;
}

/** By the element that they are on. */
export function directFeedsOf(units: Iterable<Unit>): Map<t.Node, DirectFeed[]> {
  const feeds = new Map<t.Node, DirectFeed[]>();
  for (const { selection: root, nullable } of [...units].flatMap(({ records }) => records)) {
    const reads = [...selectionsIn(root)].flatMap((each) => each.reads);
    for (const selection of selectionsIn(root)) {
      const read = reads.find((each) => each.selection === selection);
      const mayBeNull =
        isTested(selection) || (read ? read.shape === 'record' && isNullable(read) : nullable);
      for (const { handoff } of selection.feeds.filter(({ direct }) => direct)) {
        const isMerged =
          handoff.context.rivals.length > 0 ||
          !/^[\w$]+(\.[\w$]+)*$/.test(textOf(valueOf(handoff)));
        feeds.set(handoff.element.node, [
          ...(feeds.get(handoff.element.node) ?? []),
          { handoff, selection, mayBeNull: mayBeNull || isMerged },
        ]);
      }
    }
  }
  return feeds;
}

function valueOf({ attribute }: Handoff): Path {
  return child(attribute, 'argument') ?? (attribute.get('value.expression') as Path);
}

/** The props at a site that still take legacy records. */
export function legacyPropsAt(
  { analysis }: Rewriting,
  component: Component,
  { element }: Site,
  feeds: readonly DirectFeed[],
): string[] {
  const hasSpread = nodes.attributesOf(element).some((each) => each.isJSXSpreadAttribute());
  return analysis
    .callerPropsOf(component)
    .filter(
      (prop) =>
        (hasSpread || nodes.attributeOf(element, prop)) &&
        !feeds.some(({ handoff }) => handoff.prop === prop),
    );
}

/** A legacy caller of a `@component` field gets `IsographMigrationRenderer`. */
export function rewriteLegacySite(
  rewriting: Rewriting,
  component: Component,
  { element }: Site,
): void {
  const { workspace, analysis } = rewriting;
  const file = fileOf(element);
  const editor = workspace.editor(file);
  const [prop] = analysis.callerPropsOf(component);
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
  editor.replace(openingElement, build, {
    format: 'expression',
    trim: (text) => (closingElement ? text.replace(/(\n\s*)? ?\/>$/, '$1>') : text),
  });
  if (closingElement) editor.replace(closingElement.name, renderer);
}

/** A migrating parent renders a `@component` field that it has selected. */
export function rewriteComponentFeed(
  rewriting: Rewriting,
  site: Site,
  feeds: readonly DirectFeed[],
): void {
  const { analysis, workspace } = rewriting;
  const { element } = site;
  const { handoff } = feeds[0]!;
  const editor = workspace.editor(fileOf(element));
  const value = valueOf(handoff);
  const { name } = analysis.fieldOf(handoff.component, handoff.prop);
  // `<post.author.Avatar />` reads the record at once, where the old element did so only if it rendered.
  const mayThrowEarly =
    feeds.some(({ mayBeNull }) => mayBeNull) &&
    !isRenderedAtOnce(element) &&
    !isGuarded(element, value);
  const keepsState =
    mayShowRemount(rewriting, site, handoff) &&
    !feeds.every((feed) => isKeyedByRecord(rewriting, feed));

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
              .filter(({ node }) => node !== handoff.attribute.node)
              .map(({ node }) => quote(node));
      return `<${tagName}${of}${others.map((text) => ` ${text}`).join('')} />`;
    },
    {
      format:
        openingElement.loc!.start.line === openingElement.loc!.end.line ? undefined : 'expression',
      trim: (text) => (closingElement ? text.replace(/(\n\s*)? ?\/>$/, '$1>') : text),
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

/** Whether the child, or an element that it is handed, may have state. */
function mayShowRemount(
  { analysis }: Rewriting,
  { element, kind }: Site,
  { component, attribute }: Handoff,
): boolean {
  const props = nodes.attributeValue(element, 'runtimeProps');
  const values =
    kind === 'renderer'
      ? (props ? children(props, 'properties') : []).map((each) => child(each, 'value'))
      : nodes
          .attributesOf(element)
          .filter(({ node }) => node !== attribute.node && nodes.attributeName(node) !== 'key')
          .map((each) => child(each, 'value'));
  const isPrimitive = (value: Path | null): boolean =>
    !value || /Literal$|^(Unary|Binary)Expression$/.test(nodes.unwrap(value).type);
  return (
    !values.every(isPrimitive) ||
    !nodes.jsxChildrenOf(element).every((each) => each.isJSXText()) ||
    analysis.state.mayHoldState(component)
  );
}

/** Whether a `key` on the element, or on one around it, already changes whenever the record does. */
function isKeyedByRecord({ config }: Rewriting, { handoff, selection }: DirectFeed): boolean {
  const { name } = selection.type;
  const keyField = config.options.keys.has(name)
    ? config.options.keys.get(name)
    : fieldsOf(selection.type).id?.name;
  const read = selection.reads.find(
    ({ steps }: Read) => steps.length === 1 && steps[0]!.field.name === keyField,
  );
  const record = textOf(valueOf(handoff));
  const fn = handoff.element.getFunctionParent();
  return handoff.element.getAncestry().some((each) => {
    const key =
      each.isJSXElement() && each.getFunctionParent() === fn
        ? nodes.attributeValue(each, 'key')
        : null;
    return (
      !!key &&
      !!read?.accesses.some(({ path }) => path.node === key.node) &&
      textOf(child(key, 'object')!) === record
    );
  });
}

/** A client field of a value that may be null, which then stays what it is. */
function dataExpression(
  { values, workspace }: Rewriting,
  value: Path,
  text: string,
  field: string,
): string {
  const file = fileOf(value);
  const isPath = /^[\w$]+(\.[\w$]+)*$/.test(text) && !text.startsWith('$q');
  return isPath
    ? `${text} && ${text}.${field}`
    : `${values.use(file, 'dataOf')}(${text}, ${workspace.editor(file).string(field)})`;
}

/** A migrating parent renders a data-form view with the client fields that it has selected. */
export function rewriteDataFeeds(
  rewriting: Rewriting,
  site: Site,
  feeds: readonly DirectFeed[],
  partials: Map<string, string>,
): void {
  const { analysis, workspace, values } = rewriting;
  const { element } = site;
  const { component } = feeds[0]!.handoff;
  const file = fileOf(element);
  const editor = workspace.editor(file);
  for (const prop of new Set(feeds.map(({ handoff }) => handoff.prop))) {
    const own = feeds.filter(({ handoff }) => handoff.prop === prop);
    const { attribute, list } = own[0]!.handoff;
    const value = valueOf(own[0]!.handoff);
    const { name } = analysis.fieldOf(component, prop);
    // The schema's word isn't enough: a view that copes with null was written for REST's nulls.
    const isSure = analysis.needsRecord(component, prop)
      ? isRenderedAtOnce(element)
      : own.every((feed) => !feed.mayBeNull && feed.selection.usage.fields.size > 0);
    const feed = (text: string): string => {
      if (list) return `${values.use(file, 'dataOf')}(${text}, ${editor.string(name)})`;
      const isPath = /^[\w$]+(\.[\w$]+)*$/.test(text) && !text.startsWith('$q');
      return isPath && (isSure || isGuarded(element, value))
        ? `${text}.${name}`
        : dataExpression(rewriting, value, text, name);
    };
    if (attribute.isJSXSpreadAttribute())
      editor.replace(
        attribute.node,
        (quote) => `${quote(attribute.node)} ${prop}={${feed(`${quote(value.node)}.${prop}`)}}`,
      );
    else editor.replace(value.node, (quote) => feed(quote(value.node)));
  }

  const view = rewriting.views.get(component);
  if (!view) return;
  let tag = workspace.importFrom(file, view, component.file.path);
  const legacy = legacyPropsAt(rewriting, component, site, feeds);
  if (legacy.length > 0) {
    const key = `${file.path} ${component.id} ${legacy.join()}`;
    if (!partials.has(key)) {
      partials.set(
        key,
        editor.freeName(
          component.name + camelCase(`_ With legacy ${legacy.join(' and ')}`).replace(/^w/, 'W'),
        ),
      );
      const statement = `const ${partials.get(key)} = ${adapterCall(rewriting, file, tag, component, legacy)};`;
      if (file === component.file) editor.insertAfter(lastStatementOf(component), statement);
      else editor.insertBefore(nodes.topStatementOf(element), statement);
    }
    tag = partials.get(key)!;
  }
  editor.replace(element.node.openingElement.name, tag);
  if (element.node.closingElement) editor.replace(element.node.closingElement.name, tag);
}
