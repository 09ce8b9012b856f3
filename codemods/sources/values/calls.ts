import { children, isMember, keyOf, part, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { stringsMappedBy } from '../requests/given.js';
import type { Cell } from './cells.js';
import { evaluate, member } from './expressions.js';
import { enter, instantiate, SPREAD_ARGUMENTS } from './functions.js';
import { get, isData, tupleOf } from './keys.js';
import { callMethod } from './methods.js';
import type { Activation, Call, Package, Value } from './types.js';

export function evaluateCall(scope: Activation, site: Path): Cell {
  const { world, frame } = scope;
  const given = children(site, 'arguments');
  const args = given.flatMap((argument) => {
    if (!argument.isSpreadElement()) return evaluate(scope, argument);
    const list = evaluate(scope, part(argument, 'argument'));
    return Array.from({ length: SPREAD_ARGUMENTS }, (_none, at) => get(world, list, String(at)));
  });
  const call: Call = { site, from: scope, args, written: given.map((path) => ({ path, frame })) };
  const callee = unwrap(part(site, 'callee'));
  const callAll = (callees: Cell): Cell => {
    world.observer?.call?.(call, callees);
    return invoke(callees, call);
  };
  if (!isMember(callee)) return callAll(evaluate(scope, callee));
  const receiver = evaluate(scope, part(callee, 'object'));
  const strings = stringsMappedBy(site);
  if (strings) {
    const resultFor = (path: Path): Cell =>
      callBack(args[0], call, [evaluate(scope, path)], { written: [{ path, frame }] });
    return tupleOf(world, strings.map(resultFor));
  }
  const name = keyOf(callee.node);
  return name === null
    ? callAll(member(scope, callee, receiver))
    : callMethod(receiver, name, call);
}

/** What calling each of these values may give. */
export function invoke(callees: Cell | undefined, call: Call): Cell {
  const result = call.from.world.cell();
  callees?.each((callee) => result.take(resultOf(callee, call)));
  return result;
}

/** A call that a library makes on behalf of `cause`. */
export function callBack(
  callees: Cell | undefined,
  { site, from }: Call,
  args: readonly Cell[] = [],
  circumstances: Pick<Call, 'load' | 'reducing' | 'literals' | 'store' | 'written'> = {},
): Cell {
  return invoke(callees, { site, from, args, ...circumstances });
}

function resultOf(callee: Value, call: Call): Cell | undefined {
  const { world } = call.from;
  switch (callee.kind) {
    case 'closure':
      return callee.path.isClass() ? instantiate(callee, call) : enter(callee, call);
    case 'native':
      return callee.call?.(call);
    case 'package':
      return world.libraries.call(callee, call) ?? callUnknown(callee, call);
    default:
      return undefined;
  }
}

/**
 * A function with no model is taken to give back what it gets, as `sortBy(posts)`, `memo(Card)` and
 * `format(post.date)` do near enough.
 */
function callUnknown({ specifier, way }: Package, { args, from: { world } }: Call): Cell {
  const isKept = (value: Value): boolean =>
    isData(value) || value.kind === 'holder' || value.kind === 'closure' || value.kind === 'native';
  const result = world.only(world.union(...args), isKept);
  return result.add(world.package(specifier, `${way || 'default'}()`, args));
}
