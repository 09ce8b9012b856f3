import type { SourceText } from '../diagnostics/diagnostic.js';
import type { VariableNode } from '../literals/ast.js';
import {
  passVariable,
  substitute,
  substituteValue,
  unusedName,
  variableValue,
  type Bindings,
} from '../literals/values.js';
import type { SchemaType } from '../schema/types.js';
import type {
  Laziness,
  LinkedSelection,
  LoadableSelection,
  ScalarSelection,
  Selection,
} from './types.js';

function rename(selections: readonly Selection[], bindings: Bindings): Selection[] {
  return selections.map((selection) => ({
    ...selection,
    args: substitute(selection.args, bindings),
    ...(selection.conditions && {
      conditions: selection.conditions.map((condition) => ({
        ...condition,
        value: substituteValue(condition.value, bindings),
      })),
    }),
    ...('selections' in selection && { selections: rename(selection.selections, bindings) }),
  }));
}

/**
 * Turns a `@loadable` server field into a client field that returns it. That takes the server
 * field's arguments under their own names, and `outer`: the variables that its selections use.
 */
export function makeLoadable(
  source: SourceText,
  parent: SchemaType,
  selection: ScalarSelection | LinkedSelection,
  outer: readonly VariableNode[],
  lazy: Laziness,
  folder: string,
): LoadableSelection {
  const { key, name, field } = selection;
  const taken = new Set(field.args.map((argument) => argument.name.value));
  const passed = outer.map((variable) => {
    const value = unusedName(variable.name.value, (candidate) => taken.has(candidate));
    taken.add(value);
    return { ...variable, name: { ...variable.name, value }, from: variable.name.value };
  });
  const bindings = new Map(passed.map(({ from, name }) => [from, variableValue(name.value)]));
  const inner = {
    ...rename([selection], bindings)[0]!,
    key: name.value,
    args: field.args.map((argument) => passVariable(argument.name.value)),
  };
  return {
    kind: 'Loadable',
    key,
    name,
    args: [...selection.args, ...passed.map(({ from, name }) => passVariable(name.value, from))],
    lazy,
    field: {
      parent,
      name: name.value,
      title: `${parent.name}.${name.value}`,
      description: undefined,
      variables: [...field.args, ...passed],
      component: false,
      target: undefined,
      resolver: undefined,
      folder,
      body: { source, name, selections: [inner], dependencies: [], diagnostics: [] },
    },
  };
}
