import type { Arguments, ArgumentValue } from './artifacts.js';
import type { Variables } from './types.js';
import { getOwn, setOwn } from './values.js';

export const NO_VARIABLES: Variables = {};

/** An unset variable is null. */
export function resolveValue(argument: ArgumentValue, variables: Variables): unknown {
  switch (argument.kind) {
    case 'Variable':
      return getOwn(variables, argument.name) ?? null;
    case 'List':
      return argument.value.map((item) => resolveValue(item, variables));
    case 'Object':
      return resolveArguments(argument.value, variables);
    default:
      return argument.value;
  }
}

export function resolveArguments(args: Arguments | undefined, variables: Variables): Variables {
  if (!args) return NO_VARIABLES;
  const values = {};
  for (const [name, value] of args) setOwn(values, name, resolveValue(value, variables));
  return values;
}

/** Each declared variable, with the given value or else its default. */
export function bindVariables(declared: Arguments | undefined, given: Variables): Variables {
  if (!declared) return NO_VARIABLES;
  const values = {};
  for (const [name, fallback] of declared) {
    const value = getOwn(given, name);
    setOwn(values, name, value === undefined ? resolveValue(fallback, given) : value);
  }
  return values;
}
