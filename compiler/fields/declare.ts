import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type {
  FieldLiteral,
  Literal,
  NameNode,
  PointerLiteral,
  Span,
  TypeNode,
} from '../literals/ast.js';
import { printType } from '../literals/print.js';
import { innermost, isComposite } from '../schema/queries.js';
import type { Schema, SchemaType } from '../schema/types.js';
import type { FoundLiteral } from '../sources/find.js';
import { ArgumentChecker } from './arguments.js';
import { readDirective } from './directives.js';
import { Reporter } from './reporter.js';
import type { ClientField, FieldTable } from './types.js';

export type Declaration = FoundLiteral & { readonly literal: FieldLiteral | PointerLiteral };

export function isDeclaration(found: FoundLiteral): found is Declaration {
  return found.literal.kind === 'field' || found.literal.kind === 'pointer';
}

export function titleOf({ parentType, name }: Literal): string {
  return `${parentType.value}.${name.value}`;
}

function findType(
  schema: Schema,
  reporter: Reporter,
  name: string,
  at: Span,
): SchemaType | undefined {
  return schema.types.get(name) ?? reporter.report('unknown-type', at, name, schema.types.keys());
}

export function findCompositeType(
  schema: Schema,
  reporter: Reporter,
  at: NameNode,
  role: string,
): SchemaType | undefined {
  const type = findType(schema, reporter, at.value, at);
  if (!type || isComposite(type)) return type;
  return reporter.report('type-without-fields', at, at.value, role);
}

function nameIn(type: TypeNode): NameNode {
  const { name, start } = innermost(type);
  return { value: name, start, end: start + name.length };
}

function checkVariables(schema: Schema, reporter: Reporter, { literal }: Declaration): void {
  for (const { name, type, defaultValue } of reporter.distinct(literal.variables, 'variable')) {
    const named = findType(schema, reporter, nameIn(type).value, nameIn(type));
    if (named && isComposite(named)) {
      reporter.report('invalid-variable-type', type, name.value, printType(type));
    } else if (defaultValue) {
      new ArgumentChecker(schema, reporter).value(defaultValue, type);
    }
  }
}

/** What else a name on a type already means. */
export function serverMeaning(schema: Schema, type: SchemaType, name: string): string | undefined {
  if (type.fields.has(name)) return 'a server field';
  if (schema.exposed.has(`${type.name}.${name}`)) return 'an exposed field';
  return /^__(?:typename|link|refetch)$/.test(name) ? 'a built-in field' : undefined;
}

function declare(schema: Schema, reporter: Reporter, found: Declaration): ClientField | undefined {
  const { literal, source, exportName } = found;
  const title = titleOf(literal);
  const isPointer = literal.kind === 'pointer';
  const parent = findCompositeType(schema, reporter, literal.parentType, 'given a client field');
  const directive = isPointer
    ? readDirective(reporter, literal.directives, 'a pointer')
    : readDirective(reporter, literal.directives, 'a declaration', ['component']);
  checkVariables(schema, reporter, found);
  if (isPointer) findCompositeType(schema, reporter, nameIn(literal.target), 'pointed to');
  if (exportName === undefined) reporter.report('not-exported', literal.name, title);
  return (
    parent && {
      parent,
      name: literal.name.value,
      title,
      description: literal.description,
      variables: literal.variables,
      component: directive !== undefined,
      target: isPointer ? literal.target : undefined,
      resolver: { file: source.path, exportName: exportName ?? '' },
      folder: '',
      body: { source, name: literal.name, selections: [], dependencies: [], diagnostics: [] },
    }
  );
}

export interface Declared extends FieldTable {
  /** The field of each declaration, in order: duplicates too, so that their bodies are checked. */
  readonly declared: readonly (ClientField | undefined)[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Attaches client fields to their types. Their bodies are still empty. */
export function declareFields(
  schema: Schema,
  declarations: readonly Declaration[],
  unparsed: readonly string[],
): Declared {
  const fields = new Map<string, ClientField>();
  const diagnostics: Diagnostic[] = [];
  const broken = new Set(unparsed);
  const declared = declarations.map((found) => {
    const reporter = new Reporter(found.source, diagnostics);
    const { name } = found.literal;
    const field = declare(schema, reporter, found);
    if (!field) {
      // The type is misspelt, so the field could have been meant for any.
      broken.add(`*.${name.value}`);
      return undefined;
    }
    const first = fields.get(field.title);
    const taken = first ? 'a client field' : serverMeaning(schema, field.parent, field.name);
    if (taken) reporter.report('duplicate-field', name, field.title, taken);
    else fields.set(field.title, field);
    if (first) reporter.relate('The first is here.', first.body.source, first.body.name);
    return field;
  });
  return { fields, broken, declared, diagnostics };
}
