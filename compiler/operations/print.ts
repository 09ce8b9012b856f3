import { printArguments } from '../literals/print.js';
import { variablesIn } from '../literals/values.js';
import { isAbstract } from '../schema/queries.js';
import type { MergedSet } from './merge.js';

function printMembers(set: MergedSet, variables: Set<string>): string {
  let text = '';
  for (const { field, args, responseKey, set: inner } of set.fields.values()) {
    const name = field.name.value;
    text += responseKey === name ? ` ${name}` : ` ${responseKey}: ${name}`;
    text += printArguments(args);
    for (const { value } of args) variablesIn(value).forEach((used) => variables.add(used));
    if (inner) text += ` ${printSelectionSet(inner, variables)}`;
  }
  for (const refinement of set.refinements.values()) {
    const members = printMembers(refinement, variables);
    if (members) text += ` ... on ${refinement.type.name} {${members} }`;
  }
  return text;
}

/** Adds the variables that it uses to `variables`. */
export function printSelectionSet(set: MergedSet, variables: Set<string>): string {
  const members = printMembers(set, variables);
  // GraphQL has no empty selection set.
  return isAbstract(set.type) || !members ? `{ __typename${members} }` : `{${members} }`;
}
