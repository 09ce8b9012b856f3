/**
 * `@clientOnly`, on a field or on a whole `extend type`. Being in a schema extension is not enough:
 * extensions also declare fields that the server has and its published schema lacks.
 */
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { ArgumentChecker } from '../fields/arguments.js';
import { Reporter } from '../fields/reporter.js';
import type { DirectiveNode, TypeNode, ValueNode } from '../literals/ast.js';
import { nowhere } from '../literals/values.js';
import { isComposite, namedType } from './queries.js';
import type { Schema, SchemaField, SchemaType, TypeDefinition } from './types.js';

type Types = Pick<Schema, 'types'>;

const emptyList: ValueNode = { kind: 'List', items: [], ...nowhere };

function markOn({ directives }: SchemaField | TypeDefinition): DirectiveNode | undefined {
  return directives.find(({ name }) => name.value === 'clientOnly');
}

/** As in GraphQL, one value stands for a list of one. */
function coerce(value: ValueNode, type: TypeNode): ValueNode {
  if (type.kind !== 'List' || value.kind === 'Null') return value;
  const items = value.kind === 'List' ? value.items : [value];
  return { kind: 'List', items: items.map((item) => coerce(item, type.item)), ...nowhere };
}

function markField(schema: Types, type: SchemaType, field: SchemaField, reporter: Reporter): void {
  const title = `${type.name}.${field.name.value}`;
  const invalid = (problem: string, hint: string): undefined =>
    reporter.report('invalid-client-only', field.name, problem, hint);
  const parameter = { ...field, name: { value: 'default', ...nowhere }, defaultValue: emptyList };
  const mark = markOn(field);
  const target = namedType(schema, field.type);
  const parameters = target && isComposite(target) ? [] : [parameter];
  const checker = new ArgumentChecker(schema, reporter);
  const [given] = mark
    ? checker.check({ ...mark.name, value: '@clientOnly' }, mark.args, parameters)
    : [];
  const implied = field.type.nonNull && field.type.kind === 'List' ? emptyList : undefined;
  const initial = given ? coerce(given.value, field.type) : implied;

  if (type.kind === 'input') {
    invalid(`\`${title}\` is a key of an input object`, 'Mark only fields that can be selected.');
  } else if (type.keyField === field.name.value) {
    invalid(`\`${title}\` identifies the record`, 'A key has to come from the server.');
  } else if (field.type.nonNull && !initial) {
    invalid(
      `\`${title}\` is non-null, but has no value until it is written`,
      parameters.length > 0
        ? 'Give it one, as in `@clientOnly(default: false)`, or make it nullable.'
        : 'Make it nullable.',
    );
  }
  field.clientOnly = { initial };
}

/** A selection on an interface is sent for all its types or for none. */
function checkInterfaces(type: SchemaType, diagnostics: Diagnostic[]): void {
  for (const supertype of type.supertypes) {
    for (const [name, inherited] of supertype.fields) {
      const own = type.fields.get(name);
      if (!own || !own.clientOnly === !inherited.clientOnly) continue;
      const [marked, other] = own.clientOnly ? [type, supertype] : [supertype, type];
      new Reporter(own.source, diagnostics).report(
        'invalid-client-only',
        own.name,
        `\`${marked.name}.${name}\` is client-only, and \`${other.name}.${name}\` is not`,
        'Mark both, or neither.',
      );
    }
  }
}

/** Sets each field's `clientOnly`, and reports the marks that won't do. */
export function markClientOnly(schema: Types): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  let hasMarks = false;
  for (const type of schema.types.values()) {
    for (const definition of type.definitions) {
      const mark = markOn(definition);
      if (mark && (!definition.isExtension || mark.args.length > 0)) {
        new Reporter(definition.source, diagnostics).report(
          'invalid-client-only',
          mark.name,
          definition.isExtension ? 'only a field can have a default' : 'it is on a whole type',
          'Mark a field or an `extend type`. A type that only client-only fields lead to needs no mark.',
        );
        continue;
      }
      for (const field of definition.fields) {
        if (!mark && !markOn(field)) continue;
        markField(schema, type, field, new Reporter(field.source, diagnostics));
        hasMarks = true;
      }
    }
  }
  if (hasMarks) for (const type of schema.types.values()) checkInterfaces(type, diagnostics);
  return diagnostics;
}
