import type { ArgumentNode, ValueNode } from './ast.js';

/** For nodes that the compiler makes up, which have no place in any file. */
export const nowhere = { start: 0, end: 0 } as const;

/** What each variable stands for. A variable that it lacks stands for itself. */
export type Bindings = ReadonlyMap<string, ValueNode>;

export const unsetValue: ValueNode = { kind: 'Null', unset: true, ...nowhere };

/** Whether an argument, or a key of an input object, is there at all. */
export function isSet({ value }: ArgumentNode): boolean {
  return value.kind !== 'Null' || !value.unset;
}

export function variableValue(name: string): ValueNode {
  return { kind: 'Variable', name, ...nowhere };
}

export function passVariable(argument: string, variable = argument): ArgumentNode {
  return { name: { value: argument, ...nowhere }, value: variableValue(variable) };
}

export function substituteValue(value: ValueNode, bindings: Bindings): ValueNode {
  switch (value.kind) {
    case 'Variable':
      return bindings.get(value.name) ?? value;
    case 'List':
      return { ...value, items: value.items.map((item) => substituteValue(item, bindings)) };
    case 'Object':
      return { ...value, fields: substitute(value.fields, bindings) };
    default:
      return value;
  }
}

export function substitute(
  args: readonly ArgumentNode[],
  bindings: Bindings,
): readonly ArgumentNode[] {
  if (args.length === 0 || bindings.size === 0) return args;
  return args.map(({ name, value }) => ({ name, value: substituteValue(value, bindings) }));
}

export function variablesIn(value: ValueNode): string[] {
  if (value.kind === 'Variable') return [value.name];
  if (value.kind === 'List') return value.items.flatMap(variablesIn);
  return value.kind === 'Object' ? value.fields.flatMap((field) => variablesIn(field.value)) : [];
}

/** `name`, or if that is taken, the first of `name_2`, `name_3`… that is not. */
export function unusedName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${name}_${count}`;
  return candidate;
}
