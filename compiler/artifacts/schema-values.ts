import type { Parameter } from '../fields/arguments.js';
import type { TypeNode } from '../literals/ast.js';
import { none } from '../literals/grammar.js';
import { stringValue } from '../literals/strings.js';
import { isRequired, namedType } from '../schema/queries.js';
import type { SchemaField, SchemaType } from '../schema/types.js';
import type { Target } from './context.js';

const builtIn = new Map([
  ['Int', 'number'],
  ['Float', 'number'],
  ['Boolean', 'boolean'],
]);

export const noParameters = 'Record<string, never>';

export function nameUnion(names: readonly string[]): string {
  return names.length > 0 ? `'${names.join("' | '")}'` : 'never';
}

export function typenames(type: SchemaType): string {
  return nameUnion(type.possibleTypes.map(({ name }) => name));
}

/** Puts a GraphQL type's lists and nulls around `inner`. */
export function wrapType(type: TypeNode, inner: string, nothing = 'null'): string {
  const bare =
    type.kind === 'List' ? `ReadonlyArray<${wrapType(type.item, inner, nothing)}>` : inner;
  return type.nonNull ? bare : `${bare} | ${nothing}`;
}

export function leafType({ config }: Target, type: SchemaType): string {
  if (type.kind === 'enum') return nameUnion(type.enumValues);
  const custom = config.options.scalars.get(type.name);
  if (custom === undefined) return builtIn.get(type.name) ?? 'string';
  return /^[\w.]+$/.test(custom) ? custom : `(${custom})`;
}

/** The lines of a doc comment. The text can't end the comment. */
export function docLines(text: string | undefined): readonly string[] {
  if (!text?.trim()) return none;
  // TypeScript would obey `@ts-expect-error` and `@internal`, and bundlers `@jsx`.
  const safe = text.replaceAll('*/', '*\\/').replace(/@(?=ts-|internal|jsx)/g, '@\u200B');
  // Cut from a schema with one wide character, they would make each artifact a two-byte string.
  return Buffer.from(safe.trim())
    .toString()
    .split(/\r\n?|[\n\u2028\u2029]/);
}

const schemaDocs = new WeakMap<SchemaField, readonly string[]>();

export function schemaDocLines(field: SchemaField): readonly string[] {
  if (!field.description) return none;
  let lines = schemaDocs.get(field);
  if (!lines)
    schemaDocs.set(field, (lines = docLines(stringValue(field.source, field.description))));
  return lines;
}

/** A doc comment and the indent after it, or nothing. */
export function docComment(lines: readonly string[], indent: string): string {
  if (lines.length === 0) return '';
  if (lines.length === 1) return `/** ${lines[0]} */\n${indent}`;
  const body = lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n');
  return `/**\n${body}\n${indent} */\n${indent}`;
}

export function objectType(members: readonly string[], indent: string): string {
  if (members.length === 0) return 'Record<never, never>';
  return `{\n${indent}  ${members.join(`\n${indent}  `)}\n${indent}}`;
}

/** Writes the types of inputs for one module. Input objects may be recursive, so they get names. */
export class InputTypes {
  private readonly reached = new Set<SchemaType>();

  constructor(private readonly target: Target) {}

  /** As a caller gives them: what is nullable or has a default may be left out. */
  parameters(parameters: readonly Parameter[], indent = ''): string {
    if (parameters.length === 0) return noParameters;
    const members = parameters.map((parameter) => {
      const optional = !isRequired(parameter);
      const type = this.of(parameter.type) + (optional ? ' | undefined' : '');
      return `readonly ${parameter.name.value}${optional ? '?' : ''}: ${type};`;
    });
    return objectType(members, indent);
  }

  /** The declarations of the input objects that have been named. */
  declarations(): string {
    let text = '';
    for (const type of this.reached) {
      text += `\nexport type ${type.name}__input = ${this.parameters([...type.fields.values()])};\n`;
    }
    return text;
  }

  private of(type: TypeNode): string {
    const found = namedType(this.target.schema, type)!;
    if (found.kind !== 'input') return wrapType(type, leafType(this.target, found));
    this.reached.add(found);
    return wrapType(type, `${found.name}__input`);
  }
}
