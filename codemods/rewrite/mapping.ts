import { mergeEntries } from '../binding/claims.js';
import type { Entry } from '../binding/mapping-module.js';
import { MIGRATE } from '../modules/imports.js';
import type { MappingRewrite } from '../plan/rewrites/types.js';
import { children, propertyValue } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { isIdentifierName } from '../syntax/words.js';
import type { Editor } from './text/editor.js';
import { indentAt, stringLiteral, type Style } from './text/style.js';
import type { Workspace } from './workspace.js';

type Tables = Map<string, Map<string, Entry>>;

/** Creates the mapping module, or extends it, so that it has these entries. */
export function writeMapping(workspace: Workspace, wanted: readonly MappingRewrite[]): void {
  const { mapping } = workspace;
  const tables: Tables = new Map();
  for (const { type, field, entry: added } of wanted) {
    const table = tables.get(type) ?? new Map<string, Entry>();
    const old = table.get(field) ?? mapping.declared(type, field);
    const entry = old ? mergeEntries(old, added)! : added;
    const print = (each: Entry): string =>
      printEntry(each, mapping.defaultKey(field), workspace.style);
    if (print(entry) !== print(old ?? mapping.entry(type, field)))
      tables.set(type, table.set(field, entry));
  }
  const linesOf = (table: ReadonlyMap<string, Entry>, style: Style): string[] =>
    sorted(table).map(
      ([field, entry]) =>
        `${isIdentifierName(field) ? field : stringLiteral(field, style)}: ${printEntry(entry, mapping.defaultKey(field), style)}`,
    );

  if (!mapping.file) {
    const types = sorted(tables).map(
      ([type, table]) => `${type}: {\n${linesOf(table, workspace.style).join(',\n')}\n}`,
    );
    return workspace.create(mapping.path, newModule(workspace, types));
  }
  const editor = workspace.editor(mapping.file);
  const object = mapping.object!;
  if (!mapping.isLive) {
    const { node } = object.findParent((each) => each.isCallExpression())!;
    editor.insert(node.start!, `${editor.import('withLiveRecords', MIGRATE)}(`);
    editor.insert(node.end!, ')');
  }
  const types = propertyValue(object, 'types');
  const addedTypes: string[] = [];
  for (const [type, table] of sorted(tables)) {
    const existing = types && propertyValue(types, type);
    for (const [field, entry] of table) {
      const value = existing && propertyValue(existing, field);
      if (!value) continue;
      editor.replace(value.node, printEntry(entry, mapping.defaultKey(field), editor.style));
      table.delete(field);
    }
    if (existing) appendProperties(editor, existing, linesOf(table, editor.style));
    else addedTypes.push(`${type}: ${block(linesOf(table, editor.style), editor.style)}`);
  }
  if (types) appendProperties(editor, types, addedTypes);
  const absent = propertyValue(object, 'absent');
  if (absent && !absent.isStringLiteral({ value: 'undefined' }))
    editor.replace(absent.node, editor.string('undefined'));
  appendProperties(editor, object, [
    ...(absent ? [] : [`absent: ${editor.string('undefined')}`]),
    ...(types || addedTypes.length === 0 ? [] : [`types: ${block(addedTypes, editor.style)}`]),
  ]);
}

function newModule(workspace: Workspace, types: readonly string[]): string {
  const { path } = workspace.mapping;
  const isTyped = /\.tsx?$/.test(path);
  return `import { createMigrationContext, withLiveRecords } from '${MIGRATE}';
${isTyped ? `import type { Schema } from ${JSON.stringify(workspace.artifactSpecifier(path, 'schema_types'))};\n` : ''}
// Where each schema field is found in the REST data. A field with no entry is read by its own name.
export const migrationContext = withLiveRecords(createMigrationContext${isTyped ? '<Schema>' : ''}({
absent: 'undefined',
types: {${types.length > 0 ? `\n${types.join(',\n')}\n` : ''}},
}));
`;
}

function sorted<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}

function printEntry(
  { from, connection, enum: spellings, fields, otherwise }: Entry,
  defaultKey: string,
  style: Style,
): string {
  const value = (each: string | number): string =>
    typeof each === 'number' ? String(each) : stringLiteral(each, style);
  const options = [
    ...(connection ? [`connection: ${value(connection)}`] : []),
    ...(spellings
      ? [
          `enum: { ${Object.entries(spellings)
            .map(([name, each]) => `${name}: ${value(each)}`)
            .join(', ')} }`,
        ]
      : []),
    ...(otherwise ? [`otherwise: ${value(otherwise)}`] : []),
    ...(fields
      ? [
          `fields: { ${Object.entries(fields)
            .map(([name, each]) => `${name}: ${printEntry(each, '', style)}`)
            .join(', ')} }`,
        ]
      : []),
  ];
  if (options.length === 0) return value(from);
  return `{ ${[...(from === defaultKey ? [] : [`from: ${value(from)}`]), ...options].join(', ')} }`;
}

function block(lines: readonly string[], { indent, trailingCommas }: Style): string {
  return `{\n${lines.join(',\n').replace(/^/gm, indent)}${trailingCommas ? ',' : ''}\n}`;
}

function appendProperties(editor: Editor, object: Path, lines: readonly string[]): void {
  if (lines.length === 0) return;
  const { text } = editor.file;
  const indent = indentAt(text, object.node.start!);
  const last = children(object, 'properties').at(-1)?.node;
  if (!last) {
    const inside = text.slice(object.node.start! + 1, object.node.end! - 1).trim();
    const added = block(lines, editor.style).replaceAll('\n', `\n${indent}`);
    return editor.replace(
      object.node,
      inside === '' ? added : added.replace('{', () => `{ ${inside}`),
    );
  }
  if (last.loc!.end.line === object.node.loc!.end.line) {
    return editor.insert(
      last.end!,
      `, ${lines
        .join(', ')
        .replace(/,?\n\s*/g, (gap) => (gap.startsWith(',') ? ', ' : ' '))
        .replaceAll(', }', ' }')}`,
    );
  }
  const inner = indentAt(text, last.start!);
  const [tail, comma] = /^(\s*,)?[ \t]*(?:\/\/[^\r\n]*)?/.exec(text.slice(last.end!))!;
  if (!comma) editor.insert(last.end!, ',');
  editor.insert(
    last.end! + tail.length,
    `\n${lines.join(',\n').replace(/^/gm, inner)}${comma ? ',' : ''}`,
  );
}
