import type {
  Arguments,
  ArgumentValue,
  CallArgument,
  Condition,
  ReaderLinked,
  ReaderScalar,
} from '../artifacts.js';
import type { Variables } from '../types.js';
import { getOwn, setOwn } from '../values.js';

export const NO_VARIABLES: Variables = {};

/** An unset variable is undefined, which is not null: it lets a default apply. */
export function resolveValue(argument: ArgumentValue, variables: Variables): unknown {
  switch (argument.kind) {
    case 'Variable': {
      const value = getOwn(variables, argument.name);
      return value === undefined
        ? argument.fallback && resolveValue(argument.fallback, variables)
        : value;
    }
    case 'List':
      return argument.value.map((item) => resolveValue(item, variables) ?? null);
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

const CALL: CallArgument = '@call';

/** Bound variables as an app's code sees them, with null for those that are unset. */
export function toParameters(variables: Variables): Variables {
  if (variables === NO_VARIABLES) return variables;
  const parameters = {};
  for (const name in variables)
    if (name !== CALL) setOwn(parameters, name, variables[name] ?? null);
  return parameters;
}

export function allHold(conditions: readonly Condition[], variables: Variables): boolean {
  return conditions.every(({ variable, is }) => !!variables[variable] === is);
}

/** What a client-only field reads as until it is written. Undefined if the schema gives no default. */
export function initialValue({ clientOnly }: ReaderScalar | ReaderLinked): unknown {
  return clientOnly?.initial && resolveValue(clientOnly.initial, NO_VARIABLES);
}
