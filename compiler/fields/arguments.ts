import { closestName } from '../diagnostics/suggest.js';
import type { ArgumentNode, NameNode, TypeNode, ValueNode, VariableNode } from '../literals/ast.js';
import { printType, printValue } from '../literals/print.js';
import { isRequired } from '../schema/queries.js';
import type { Schema, SchemaType } from '../schema/types.js';
import type { Reporter } from './reporter.js';

/** What an argument is passed to: a server field's argument, or a client field's variable. */
export type Parameter = Pick<VariableNode, 'name' | 'type' | 'defaultValue'>;

const scalarValues = new Map<string, readonly ValueNode['kind'][]>([
  ['Int', ['Int']],
  ['Float', ['Int', 'Float']],
  ['String', ['String']],
  ['ID', ['String', 'Int']],
  ['Boolean', ['Boolean']],
]);

function isAssignable(from: TypeNode, to: TypeNode, neverNull = from.nonNull): boolean {
  if (to.nonNull && !neverNull) return false;
  return from.kind === 'Named'
    ? to.kind === 'Named' && from.name === to.name
    : to.kind === 'List' && isAssignable(from.item, to.item);
}

export function isNeverNull({ type, defaultValue }: Parameter): boolean {
  return type.nonNull || (defaultValue !== undefined && defaultValue.kind !== 'Null');
}

/** Checks the values of one literal against their types, and notes which variables they use. */
export class ArgumentChecker {
  /** In order of use, with repeats. */
  readonly used: string[] = [];

  constructor(
    private readonly schema: Pick<Schema, 'types'>,
    private readonly reporter: Reporter,
    private readonly title = '',
    private readonly variables: readonly VariableNode[] = [],
  ) {}

  /** Returns the arguments that have a parameter. With `partial`, the rest may come later. */
  check(
    field: NameNode,
    args: readonly ArgumentNode[],
    parameters: readonly Parameter[],
    { partial = false, toleratesId = false } = {},
  ): readonly ArgumentNode[] {
    if (args.length === 0 && parameters.length === 0) return args;
    const names = parameters.map(({ name }) => name.value);
    const given = new Set<string | undefined>();
    const known = this.reporter.distinct(args, 'argument').filter(({ name, value }) => {
      const parameter = parameters[names.indexOf(name.value)];
      given.add(parameter ? name.value : closestName(name.value, names));
      this.value(value, parameter?.type, parameter?.defaultValue !== undefined);
      if (parameter || (toleratesId && name.value === 'id')) return parameter;
      return this.reporter.report('unknown-argument', name, field.value, name.value, names);
    });
    for (const { name, type } of partial ? [] : parameters.filter(isRequired)) {
      if (given.has(name.value)) continue;
      this.reporter.report('missing-argument', field, field.value, name.value, printType(type));
    }
    return known;
  }

  /**
   * With no type, only looks at the variables inside. As in GraphQL, a place that has a default
   * takes a nullable variable even if it is non-null.
   */
  value(value: ValueNode, type: TypeNode | undefined, hasDefault = false): void {
    if (value.kind === 'Variable') return this.variable(value, type, hasDefault);
    if (value.kind === 'Null') {
      if (type?.nonNull) this.reporter.report('null-not-allowed', value, printType(type));
      return;
    }
    if (type?.kind === 'List') {
      // As in GraphQL, one value stands for a list of one.
      const items = value.kind === 'List' ? value.items : [value];
      return items.forEach((item) => this.value(item, type.item));
    }
    const named = type && this.schema.types.get(type.name);
    if (named?.kind === 'input' && value.kind === 'Object') return this.object(value, named);
    if (type && named) this.leaf(value, type, named);
    if (value.kind === 'List') value.items.forEach((item) => this.value(item, undefined));
    if (value.kind !== 'Object') return;
    for (const field of this.reporter.distinct(value.fields, 'key')) {
      this.value(field.value, undefined);
    }
  }

  private variable(
    value: ValueNode & { kind: 'Variable' },
    type: TypeNode | undefined,
    hasDefault: boolean,
  ): void {
    const { reporter, title, variables } = this;
    const expected = type ? printType(type) : 'Type';
    const variable = variables.find(({ name }) => name.value === value.name);
    if (!variable) {
      const names = variables.map(({ name }) => `$${name.value}`);
      // A misspelt use is one mistake: don't also call the variable that it meant unused.
      this.used.push(closestName(`$${value.name}`, names)?.slice(1) ?? value.name);
      return reporter.report('undeclared-variable', value, value.name, title, expected, names);
    }
    this.used.push(value.name);
    if (!type || isAssignable(variable.type, type, hasDefault || isNeverNull(variable))) return;
    const found = `\`$${value.name}\`, of type \`${printType(variable.type)}\``;
    const hint = `Declare it as \`$${value.name}: ${expected}\`.`;
    reporter.report('type-mismatch', value, expected, found, hint);
  }

  private leaf(value: ValueNode, type: TypeNode, named: SchemaType): void {
    let hint: string | undefined;
    if (named.kind === 'enum') {
      if (value.kind === 'Enum' && named.enumValues.includes(value.value)) return;
      const word = value.kind === 'Enum' || value.kind === 'String' ? value.value : '';
      const meant = named.enumValues.includes(word) ? word : closestName(word, named.enumValues);
      hint = meant
        ? `Did you mean \`${meant}\`${value.kind === 'String' ? ', without quotes' : ''}?`
        : `Its values are ${named.enumValues.slice(0, 20).join(', ')}.`;
    } else if (named.kind === 'scalar') {
      const fits = scalarValues.get(named.name)?.includes(value.kind) ?? true;
      const number = named.name === 'Int' && value.kind === 'Int' ? Number(value.text) : 0;
      if (fits && number === (number | 0)) return;
      if (fits) hint = 'An `Int` has 32 bits.';
      if (value.kind === 'Enum') hint = `Did you mean \`$${value.value}\` or \`"${value.value}"\`?`;
    }
    const found = `\`${printValue(value).slice(0, 80)}\``;
    this.reporter.report('type-mismatch', value, printType(type), found, hint);
  }

  private object(value: ValueNode & { kind: 'Object' }, type: SchemaType): void {
    const { reporter } = this;
    const names = [...type.fields.keys()];
    const isOneOf = type.definitions.some(({ directives }) =>
      directives.some(({ name }) => name.value === 'oneOf'),
    );
    if (isOneOf && value.fields.length !== 1) {
      const found = `an object with ${value.fields.length} keys`;
      reporter.report('type-mismatch', value, type.name, found, 'It takes exactly one.');
    }
    const given = new Set<string | undefined>();
    for (const { name, value: inner } of reporter.distinct(value.fields, 'key')) {
      const field = type.fields.get(name.value);
      given.add(field ? name.value : closestName(name.value, names));
      if (!field) reporter.report('unknown-input-field', name, type.name, name.value, names);
      const expected = field && isOneOf ? { ...field.type, nonNull: true } : field?.type;
      this.value(inner, expected, field?.defaultValue !== undefined);
    }
    for (const [name, field] of type.fields) {
      if (!isRequired(field) || given.has(name)) continue;
      reporter.report('missing-input-field', value, type.name, name, printType(field.type));
    }
  }
}
