/** When a merged field is selected, after all the `@include` and `@skip` on the ways to it. */
import type { Condition } from '../../runtime/core/artifacts.js';

/** The conditions on one way from the root of the operation. All must hold. */
export type Way = readonly Condition[];

/** Any one way is enough. None of them asks for all that another does, and more. */
export type Guard = readonly Way[];

export const openWay: Way = [];
export const always: Guard = [openWay];

function has(way: Way, { variable, is }: Condition): boolean {
  return way.some((other) => other.variable === variable && other.is === is);
}

/** Whether `other` is open whenever `way` is. */
export function implies(way: Way, other: Way): boolean {
  return other.every((condition) => has(way, condition));
}

/** Undefined if the way needs the opposite, so that both can never hold. */
export function restrict(way: Way, condition: Condition): Way | undefined {
  if (has(way, { ...condition, is: !condition.is })) return undefined;
  return has(way, condition) ? way : [...way, condition];
}

export function widen(guard: Guard, way: Way): Guard {
  if (guard.some((other) => implies(way, other))) return guard;
  return [...guard.filter((other) => !implies(other, way)), way];
}

/** What `way` asks for beyond `taken`. */
export function remainder(way: Way, taken: Way): Way {
  return way.filter((condition) => !has(taken, condition));
}

/** Whether a field may be absent from an object that is in the response. */
export function isConditional(field: Guard, parent: Guard): boolean {
  return field !== always && !parent.every((way) => field.some((own) => implies(way, own)));
}
