/**
 * A client field's default applies when the variable that is passed for it is unset. GraphQL can't
 * say that of one use of a variable, so the operation declares a second variable with that default,
 * which the runtime fills from the first.
 */
import type { ValueNode, VariableNode } from '../literals/ast.js';
import { printType, printValue } from '../literals/print.js';
import { nowhere, unusedName } from '../literals/values.js';

export interface OperationVariable extends VariableNode {
  /** For a stand-in, the variable whose value it takes. */
  readonly standsFor?: string;
}

export class StandIns {
  private readonly made = new Map<string, OperationVariable>();

  constructor(private readonly declared: readonly VariableNode[]) {}

  all(): OperationVariable[] {
    return [...this.made.values()];
  }

  find(name: string): OperationVariable | undefined {
    const isIt = (variable: VariableNode): boolean => variable.name.value === name;
    return this.declared.find(isIt) ?? this.all().find(isIt);
  }

  /** What `parameter` stands for when it is passed `value`. */
  pass(value: ValueNode, { type, defaultValue }: VariableNode): ValueNode {
    if (value.kind !== 'Variable' || !defaultValue) return value;
    const passed = this.find(value.name)!;
    if (passed.type.nonNull || passed.defaultValue) return value;

    const standsFor = value.name;
    const key = `${standsFor}: ${printType(type)} = ${printValue(defaultValue, true)}`;
    let standIn = this.made.get(key);
    if (!standIn) {
      const name = unusedName(`${standsFor}__or_default`, (taken) => !!this.find(taken));
      standIn = { name: { value: name, ...nowhere }, type, defaultValue, standsFor };
      this.made.set(key, standIn);
    }
    return { ...value, name: standIn.name.value, standsFor };
  }
}
