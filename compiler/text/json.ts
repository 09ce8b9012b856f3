import * as jsonc from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { fail } from '../diagnostics/catalogue.js';
import {
  DiagnosticError,
  locate,
  type Location,
  type SourceText,
} from '../diagnostics/diagnostic.js';
import { readData } from './encoding.js';
import { checkJson, type JsonSchema } from './json-schema.js';

export interface JsonDocument<T> {
  /** Its objects have no prototype, so `__proto__` and `constructor` are ordinary keys. */
  readonly value: T;
  /** Where the value at a path stands, or the nearest one above it. */
  locate(...path: (string | number)[]): Location;
}

/** A string that only makes sense as a Windows path, written without doubling its backslashes. */
function isUnescapedPath(raw: string): boolean {
  return /\\[^"\\/bfnrtu]|\\u(?![\da-f]{4})/i.test(raw.replaceAll('\\\\', ''));
}

function valueOf(node: Node, text: string, schema: JsonSchema | undefined): unknown {
  const children = node.children ?? [];
  if (node.type === 'array') {
    const list = schema?.anyOf?.find((option) => option.type === 'array') ?? schema;
    return children.map((child) => valueOf(child, text, list?.items));
  }
  if (node.type === 'object') {
    const object = Object.create(null) as Record<string, unknown>;
    for (const [key, value] of children.map((property) => property.children as [Node, Node])) {
      const name = valueOf(key, text, undefined) as string;
      object[name] = valueOf(value, text, schema?.properties?.[name]);
    }
    return object;
  }
  if (node.type !== 'string') return node.value;
  const raw = text.slice(node.offset + 1, node.offset + node.length - 1);
  // In a path, the `\t` of ".\types" is no tab.
  const literal = isUnescapedPath(raw) || (schema?.format === 'path' && /\\[bfnrt]/.test(raw));
  return literal ? raw.replaceAll('\\\\', '\\') : node.value;
}

function describeError(name: string, text: string, token: string): string {
  if (/^\s*</.test(text)) return 'it looks like an HTML page';
  if (token.startsWith('```')) return 'it holds a Markdown fence';
  if (name === 'InvalidSymbol')
    return `it can't hold \`${token.slice(0, 60)}\` outside double quotes`;
  return name.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

function parseTree(source: SourceText): Node {
  if (source.text.trim() === '') fail('json-syntax', source.path, 'the file is empty');
  const errors: ParseError[] = [];
  const tree = jsonc.parseTree(source.text, errors, { allowTrailingComma: true });
  for (const { error, offset, length } of errors) {
    const name = jsonc.printParseErrorCode(error);
    if (name === 'InvalidEscapeCharacter' || name === 'InvalidUnicode') continue;
    const problem = describeError(name, source.text, source.text.slice(offset, offset + length));
    fail('json-syntax', locate(source, offset, offset + length), problem);
  }
  return tree!;
}

/**
 * Parses JSON as people write it: with comments, trailing commas and single backslashes in paths.
 * Throws a DiagnosticError with all that is wrong, by syntax or by `schema`.
 */
export function parseJson<T = unknown>(source: SourceText, schema?: JsonSchema): JsonDocument<T> {
  let tree: Node;
  let value: unknown;
  try {
    tree = parseTree(source);
    value = valueOf(tree, source.text, schema);
  } catch (error) {
    if (error instanceof RangeError) fail('json-syntax', source.path, 'it nests too deeply');
    throw error;
  }
  const problems = schema ? checkJson(source, tree, schema) : [];
  if (problems.length > 0) throw new DiagnosticError(problems);
  return {
    value: value as T,
    locate(...path) {
      let node: Node | undefined;
      while (!(node = jsonc.findNodeAtLocation(tree, path))) path.pop();
      return locate(source, node.offset, node.offset + node.length);
    },
  };
}

export function readJson<T = unknown>(path: string, schema?: JsonSchema): JsonDocument<T> {
  return parseJson<T>(readData(path), schema);
}
