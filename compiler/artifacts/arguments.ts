import type { Arguments, ArgumentValue } from '../../runtime/core/artifacts.js';
import type { ArgumentNode, ValueNode } from '../literals/ast.js';
import { byName } from '../literals/print.js';
import { isSet, variablesIn } from '../literals/values.js';
import type { OperationVariable } from '../operations/stand-ins.js';

export function toValue(value: ValueNode): ArgumentValue {
  switch (value.kind) {
    case 'Variable':
      return { kind: 'Variable', name: value.name };
    case 'Int':
      // An ID too long for a number keeps its digits, and has the same storage key either way.
      return Number.isSafeInteger(Number(value.text))
        ? { kind: 'Literal', value: Number(value.text) }
        : { kind: 'String', value: value.text };
    case 'Float':
      return { kind: 'Literal', value: Number(value.text) };
    case 'Boolean':
      return { kind: 'Literal', value: value.value };
    case 'Null':
      return { kind: 'Literal', value: null };
    case 'String':
    case 'Enum':
      return { kind: value.kind, value: value.value };
    case 'List':
      return { kind: 'List', value: value.items.map(toValue) };
    case 'Object':
      return { kind: 'Object', value: toArguments(value.fields) ?? [] };
  }
}

export function toArguments(args: readonly ArgumentNode[]): Arguments | undefined {
  if (!args.some(isSet)) return undefined;
  return args
    .filter(isSet)
    .sort(byName)
    .map(({ name, value }) => [name.value, toValue(value)]);
}

/** Each variable with what it is when no value is given for it. */
export function toDefaults(variables: readonly OperationVariable[]): Arguments | undefined {
  if (variables.length === 0) return undefined;
  return variables
    .toSorted((a, b) => (a.name.value < b.name.value ? -1 : 1))
    .map(({ name: { value: name }, defaultValue, standsFor }) => {
      const fallback = defaultValue && toValue(defaultValue);
      if (standsFor) return [name, { kind: 'Variable', name: standsFor, fallback }];
      return [name, fallback ?? { kind: 'Variable', name }];
    });
}

function toJson(value: ArgumentValue): string {
  if (value.kind === 'Variable') throw new Error('Only constants have a storage key.');
  if (value.kind === 'List') return `[${value.value.map(toJson).join()}]`;
  if (value.kind !== 'Object') return JSON.stringify(value.value);
  return `{${value.value.map(([key, item]) => `${JSON.stringify(key)}:${toJson(item)}`).join()}}`;
}

/** By the rule at `ServerField` in the artifact format. Undefined unless all are constant. */
export function storageKey(name: string, args: readonly ArgumentNode[]): string | undefined {
  if (args.length === 0 || args.some(({ value }) => variablesIn(value).length > 0))
    return undefined;
  return toArguments(args)?.reduce((key, [argument, value]) => {
    const isText = value.kind === 'String' || value.kind === 'Enum';
    const isBare = isText && !/^null$|^["[{]|___/.test(value.value);
    return `${key}____${argument}___${isBare ? value.value : toJson(value)}`;
  }, name);
}
