/**
 * GraphQL runs a mutation field once for each alias, even with the same arguments. So at the top of
 * a mutation, the aliases on the way to a field count as one more argument of it. That keeps its
 * calls apart, in the merged operation and in the store. It is never sent.
 */
import type { CallArgument } from '../../runtime/core/artifacts.js';
import type { ArgumentNode, ValueNode, VariableNode } from '../literals/ast.js';
import { nowhere, passVariable, variableValue } from '../literals/values.js';
import type { ClientField, Selection } from './types.js';

export const CALL: CallArgument = '@call';

const callVariable: VariableNode = {
  name: { value: CALL, ...nowhere },
  type: { kind: 'Named', name: 'String', nonNull: false, ...nowhere },
  defaultValue: undefined,
};

/** Those that it declares, and for a field of the mutation type, the aliases above it. */
export function allVariables({ parent, variables }: ClientField): readonly VariableNode[] {
  return parent.root === 'Mutation' ? [...variables, callVariable] : variables;
}

/** For a selection at the top of a field of the mutation type. */
export function withCall(selection: Selection): Selection {
  const { kind, key, name, args } = selection;
  if (kind !== 'Scalar' && kind !== 'Linked' && kind !== 'ClientField') return selection;
  const alias: ValueNode = { kind: 'String', value: key, ...nowhere };
  const aliases: ValueNode = { kind: 'List', items: [variableValue(CALL), alias], ...nowhere };
  const call = key === name.value ? passVariable(CALL) : { ...passVariable(CALL), value: aliases };
  return { ...selection, args: [...args, call] };
}

export function withoutCall(args: readonly ArgumentNode[]): readonly ArgumentNode[] {
  return args.at(-1)?.name.value === CALL ? args.slice(0, -1) : args;
}
