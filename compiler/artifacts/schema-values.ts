import type { Parameter } from '../fields/arguments.js';
import type { TypeNode } from '../literals/ast.js';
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

/** A doc comment and the indent after it, or nothing. The text can't end the comment. */
export function docComment(text: string | undefined, indent: string): string {
  if (!text?.trim()) return '';
  // TypeScript would obey `@ts-expect-error` and `@internal`, and bundlers `@jsx`.
  const safe = text.replaceAll('*/', '*\\/').replace(/@(?=ts-|internal|jsx)/g, '@\u200B');
  const lines = safe.trim().split(/\r\n?|[\n\u2028\u2029]/);
  if (lines.length === 1) return `/** ${lines[0]} */\n${indent}`;
  const body = lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n');
  return `/**\n${body}\n${indent} */\n${indent}`;
}

const descriptions = new WeakMap<SchemaField, string>();

export function descriptionOf(field: SchemaField): string | undefined {
  if (field.description && !descriptions.has(field)) {
    descriptions.set(field, stringValue(field.source, field.description));
  }
  return descriptions.get(field);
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
