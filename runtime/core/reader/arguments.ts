import type { Arguments, ArgumentValue } from '../artifacts.js';
import type { Variables } from '../types.js';
import { getOwn, setOwn } from '../values.js';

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

/** A value in `given` wins over the argument's own. */
export function resolveArguments(
  args: Arguments | undefined,
  variables: Variables,
  given?: Variables,
): Variables {
  if (!args) return NO_VARIABLES;
  const values = {};
  for (const [name, argument] of args) {
    const value = given && getOwn(given, name);
    setOwn(values, name, value === undefined ? resolveValue(argument, variables) : value);
  }
  return values;
}

/** Each declared variable, with the given value or else its default. */
export function bindVariables(declared: Arguments | undefined, given: Variables): Variables {
  return resolveArguments(declared, given, given);
}
