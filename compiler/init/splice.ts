import type { ArrayExpression, Node, ObjectExpression, ObjectProperty } from '@babel/types';
import type MagicString from 'magic-string';

// Additions to object and array literals, in JavaScript and JSON alike, that follow the layout of
// what is there and leave every other byte alone.

export function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** The last property of that name, which is the one that counts. */
export function findProperty(object: ObjectExpression, name: string): ObjectProperty | undefined {
  return object.properties.findLast(
    (property): property is ObjectProperty =>
      property.type === 'ObjectProperty' && keyOf(property) === name,
  );
}

export function keyOf(property: ObjectExpression['properties'][number]): string | null {
  if (property.type === 'SpreadElement') return null;
  const { key, computed } = property;
  if (key.type === 'StringLiteral') return key.value;
  return key.type === 'Identifier' && !computed ? key.name : null;
}

/** In `property`, each leading tab stands for one level of the file's indentation. */
export function appendProperty(
  edit: MagicString,
  object: ObjectExpression,
  property: string,
): void {
  const text = edit.original;
  const [start, end] = rangeOf(object);
  const last = object.properties.at(-1);
  const contentEnd = text.slice(0, end - 1).trimEnd().length;
  const hasComma = object.extra?.trailingComma !== undefined;
  if (last && !hasComma) edit.appendLeft(rangeOf(last)[1], ',');

  const isOneLine = !text.slice(start, end).includes('\n');
  if (last && isOneLine) {
    edit.appendLeft(contentEnd, ` ${property.replace(/\n\t*/g, ' ')}`);
    return;
  }
  const lineEnd = lineEndOf(text);
  const level = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
  const outer = indentationAt(text, start);
  const inner = last ? indentationAt(text, rangeOf(last)[0]) : outer + level;
  const lines = property.split('\n').map((line) => lineEnd + inner + line.replaceAll('\t', level));
  edit.appendLeft(contentEnd, lines.join('') + (hasComma ? ',' : ''));
  if (isOneLine) edit.appendLeft(contentEnd, lineEnd + outer);
}

export function prependElement(edit: MagicString, array: ArrayExpression, element: string): void {
  const text = edit.original;
  const inside = rangeOf(array)[0] + 1;
  const lineBreak = /^[ \t]*(\r?\n[ \t]*)/.exec(text.slice(inside))?.[1];
  if (array.elements.length === 0) edit.appendLeft(inside, element);
  else if (lineBreak) edit.appendLeft(inside, `${lineBreak}${element},`);
  else edit.appendLeft(inside, `${element}, `);
}

export function rangeOf(node: Node): [start: number, end: number] {
  return [node.start ?? 0, node.end ?? 0];
}

function indentationAt(text: string, position: number): string {
  const lineStart = text.lastIndexOf('\n', position) + 1;
  return /^[ \t]*/.exec(text.slice(lineStart))?.[0] ?? '';
}
