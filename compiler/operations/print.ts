import { withoutCall } from '../fields/calls.js';
import { printArguments } from '../literals/print.js';
import { variablesIn } from '../literals/values.js';
import { isAbstract } from '../schema/queries.js';
import { always, implies, openWay, remainder, type Guard, type Way } from './guards.js';
import type { MergedField, MergedSet } from './merge.js';

export interface UsedVariables {
  /** In the text. */
  readonly sent: Set<string>;
  /** By client-only fields and what is below them. */
  readonly unsent: Set<string>;
}

/** A field is printed once for each way to it, and each copy holds what lies on that way. */
interface Copy {
  readonly guard: Guard;
  readonly way: Way;
}

function belongsIn({ guard, way }: Copy, inner: Way): boolean {
  return inner.length === 0 || way === guard.find((outer) => implies(inner, outer));
}

function printField(merged: MergedField, way: Way, outer: Way, used: UsedVariables): string {
  const { field, responseKey, set, guard } = merged;
  const name = field.name.value;
  const args = withoutCall(merged.args);
  for (const { value } of args) variablesIn(value).forEach((variable) => used.sent.add(variable));
  const head = (responseKey === name ? name : `${responseKey}: ${name}`) + printArguments(args);
  const body = set ? ` ${printSelectionSet(set, used, { guard, way })}` : '';
  if (way.length === 0) return head + body;

  // Neither directive may be repeated, so each further condition takes a fragment.
  const [first = '', ...others] = remainder(way, outer).map(({ variable, is }) => {
    used.sent.add(variable);
    return ` @${is ? 'include' : 'skip'}(if: $${variable})`;
  });
  return others.reduce((text, directive) => `...${directive} { ${text} }`, head + first + body);
}

function printMembers(set: MergedSet, used: UsedVariables, copy: Copy): string {
  let text = '';
  for (const merged of set.fields.values()) {
    for (const way of merged.guard) {
      if (!belongsIn(copy, way)) continue;
      if (merged.field.clientOnly)
        printField(merged, way, copy.way, { ...used, sent: used.unsent });
      else text += ` ${printField(merged, way, copy.way, used)}`;
    }
  }
  for (const refinement of set.refinements.values()) {
    const members = printMembers(refinement, used, copy);
    if (members) text += ` ... on ${refinement.type.name} {${members} }`;
  }
  return text;
}

/** Adds the variables that it meets to `used`. */
export function printSelectionSet(
  set: MergedSet,
  used: UsedVariables,
  copy: Copy = { guard: always, way: openWay },
): string {
  const members = printMembers(set, used, copy);
  // GraphQL has no empty selection set.
  return isAbstract(set.type) || !members ? `{ __typename${members} }` : `{${members} }`;
}
