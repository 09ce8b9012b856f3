/** `@include` and `@skip`, which go on any selection and beside any other directive. */
import type { DirectiveNode, NameNode, TypeNode, ValueNode } from '../literals/ast.js';
import { nowhere } from '../literals/values.js';
import type { ArgumentChecker, Parameter } from './arguments.js';
import type { Reporter } from './reporter.js';

export interface Condition {
  /** The directive. */
  readonly name: NameNode;
  readonly value: ValueNode;
  /** What `value` must be for the selection to count: true for `@include`, false for `@skip`. */
  readonly is: boolean;
}

export const conditionType: TypeNode = {
  kind: 'Named',
  name: 'Boolean',
  nonNull: true,
  ...nowhere,
};

const parameters: readonly Parameter[] = [
  { name: { value: 'if', ...nowhere }, type: conditionType, defaultValue: undefined },
];

export function isCondition({ name }: DirectiveNode): boolean {
  return name.value === 'include' || name.value === 'skip';
}

export function readConditions(
  reporter: Reporter,
  checker: ArgumentChecker,
  directives: readonly DirectiveNode[],
): Condition[] {
  return reporter
    .distinct(directives.filter(isCondition), 'directive')
    .flatMap(({ name, args }) =>
      checker
        .check({ ...name, value: `@${name.value}` }, args, parameters)
        .map(({ value }) => ({ name, value, is: name.value === 'include' })),
    );
}

/** Whether a constant rules the selection out. */
export function neverHolds({ value, is }: Condition): boolean {
  return value.kind === 'Boolean' && value.value !== is;
}
