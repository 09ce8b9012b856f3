import type {
  ArgumentNode,
  DirectiveNode,
  Literal,
  SelectionNode,
  TypeNode,
  Value,
  VariableNode,
} from './ast.js';
import { isSet } from './values.js';

/** The text is GraphQL, and safe between backticks. */
export function printString(value: string): string {
  return JSON.stringify(value).replace(
    /[`\u2028\u2029]|\$(?=\{)/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function byName(a: ArgumentNode, b: ArgumentNode): number {
  return a.name.value < b.name.value ? -1 : a.name.value > b.name.value ? 1 : 0;
}

function printPairs(pairs: readonly ArgumentNode[], sorted: boolean): string {
  return (sorted && pairs.length > 1 ? pairs.toSorted(byName) : pairs)
    .filter(isSet)
    .map(({ name, value }) => `${name.value}: ${printValue(value, sorted)}`)
    .join(', ');
}

/** With `sorted`, keys are put in order, so that equal values print alike. */
export function printValue(value: Value, sorted = false): string {
  switch (value.kind) {
    case 'Variable':
      return `$${value.name}`;
    case 'Int':
    case 'Float':
      return value.text;
    case 'String':
      return printString(value.value);
    case 'Enum':
    case 'Boolean':
      return String(value.value);
    case 'Null':
      return 'null';
    case 'List':
      return `[${value.items.map((item) => printValue(item, sorted)).join(', ')}]`;
    case 'Object':
      return `{${printPairs(value.fields, sorted)}}`;
  }
}

export function printArguments(args: readonly ArgumentNode[], sorted = false): string {
  return args.some(isSet) ? `(${printPairs(args, sorted)})` : '';
}

export function printType(type: TypeNode): string {
  const bare = type.kind === 'Named' ? type.name : `[${printType(type.item)}]`;
  return type.nonNull ? `${bare}!` : bare;
}

export function printVariables(variables: readonly VariableNode[]): string {
  const printed = variables.map(
    ({ name, type, defaultValue }) =>
      `$${name.value}: ${printType(type)}${defaultValue ? ` = ${printValue(defaultValue)}` : ''}`,
  );
  return printed.length > 0 ? `(${printed.join(', ')})` : '';
}

function printDirectives(directives: readonly DirectiveNode[]): string {
  return directives.map(({ name, args }) => ` @${name.value}${printArguments(args)}`).join('');
}

function printSelections(selections: readonly SelectionNode[], indent: string): string {
  if (selections.length === 0) return '{}';
  const inner = `${indent}  `;
  const lines = selections.map(
    ({ alias, name, args, directives, selections: children }) =>
      inner +
      (alias ? `${alias.value}: ` : '') +
      name.value +
      printArguments(args) +
      printDirectives(directives) +
      (children ? ` ${printSelections(children, inner)}` : ''),
  );
  return `{\n${lines.join('\n')}\n${indent}}`;
}

/** All of a literal but its selections. */
export function printHeader(literal: Literal): string {
  const title = `${literal.kind} ${literal.parentType.value}.${literal.name.value}`;
  const directives = printDirectives(literal.directives);
  if (literal.kind === 'entrypoint') return title + directives;
  if (literal.kind === 'reference') return title + printArguments(literal.args) + directives;
  const target = literal.kind === 'pointer' ? ` to ${printType(literal.target)}` : '';
  const { description } = literal;
  const described = description === undefined ? '' : ` ${printString(description)}`;
  return title + printVariables(literal.variables) + target + directives + described;
}

export function printLiteral(literal: Literal): string {
  const header = printHeader(literal);
  return 'selections' in literal ? `${header} ${printSelections(literal.selections, '')}` : header;
}
