import type { Node } from 'jsonc-parser';
import { diagnose } from '../diagnostics/catalogue.js';
import {
  locate,
  type Diagnostic,
  type Location,
  type SourceText,
} from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';

type JsonType = 'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean' | 'null';

/** The part of JSON Schema that settings files need. One schema serves editors and our checks. */
export interface JsonSchema {
  readonly $schema?: string;
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly type?: JsonType | readonly JsonType[];
  /** `path` marks a string whose backslashes are separators. */
  readonly format?: 'path';
  readonly enum?: readonly (string | number | boolean | null)[];
  readonly minimum?: number;
  readonly items?: JsonSchema;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: boolean | JsonSchema;
  /** The options must differ in `type` or `enum`: the first that fits by those is checked. */
  readonly anyOf?: readonly JsonSchema[];
}

function fits(node: Node, schema: JsonSchema): boolean {
  if (schema.anyOf) return schema.anyOf.some((option) => fits(node, option));
  if (schema.enum) return schema.enum.includes(node.value as string);
  if (schema.minimum !== undefined && node.value < schema.minimum) return false;
  const types = [schema.type ?? node.type].flat();
  return types.includes(node.type) || (types.includes('integer') && Number.isInteger(node.value));
}

const typeNames: Record<JsonType, string> = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  null: 'null',
};

function describe(schema: JsonSchema): string {
  const options =
    schema.anyOf?.map(describe) ??
    schema.enum?.map((value) => JSON.stringify(value)) ??
    [schema.type ?? []].flat().map((type) => typeNames[type]);
  const minimum = schema.minimum === undefined ? '' : `, at least ${schema.minimum}`;
  return options.join(' or ') + minimum;
}

function propertyOf(schema: JsonSchema, key: string): JsonSchema | undefined {
  return schema.properties && Object.hasOwn(schema.properties, key)
    ? schema.properties[key]
    : undefined;
}

export function checkJson(source: SourceText, tree: Node, root: JsonSchema): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const at = (node: Node): Location => locate(source, node.offset, node.offset + node.length);

  function check(node: Node, schema: JsonSchema, path: string): void {
    if (!fits(node, schema)) {
      const words = (schema.enum ?? []).filter((value) => typeof value === 'string');
      const hint = node.type === 'string' ? didYouMean(node.value as string, words) : undefined;
      problems.push(diagnose('invalid-setting', at(node), path, describe(schema), hint));
    } else if (schema.anyOf) {
      check(
        node,
        schema.anyOf.find((option) => fits(node, option))!,
        path,
      );
    } else if (node.type === 'array') {
      node.children?.forEach((item, index) => check(item, schema.items ?? {}, `${path}[${index}]`));
    } else if (node.type === 'object') {
      checkObject(node, schema, path);
    }
  }

  function checkObject(node: Node, schema: JsonSchema, path: string): void {
    const missing = new Set(schema.required);
    for (const property of node.children ?? []) {
      const [keyNode, value] = property.children as [Node, Node];
      const key = keyNode.value as string;
      const expected = propertyOf(schema, key) ?? schema.additionalProperties;
      missing.delete(key);
      if (typeof expected === 'object') check(value, expected, path ? `${path}.${key}` : key);
      if (expected !== false) continue;
      const known = Object.keys(schema.properties ?? {}).filter((name) => name !== '$schema');
      const owner = known.find((name) => propertyOf(schema.properties![name]!, key));
      const elsewhere = owner
        ? `It belongs under \`${owner}\`.`
        : propertyOf(root, key) && 'It belongs at the top level.';
      problems.push(diagnose('unknown-key', at(keyNode), key, known, elsewhere));
    }
    for (const key of missing) {
      const { description } = propertyOf(schema, key) ?? {};
      problems.push(diagnose('missing-key', locate(source, node.offset), key, description));
    }
  }

  check(tree, root, '');
  return problems;
}
