import { part } from '../../syntax/nodes.js';
import { callBack, invoke } from './calls.js';
import type { Cell } from './cells.js';
import { ANY, get, isCallable, isData, listOf, partOf, set } from './keys.js';
import { awaited } from './loads.js';
import type { Call, Value } from './types.js';

type Method = (receiver: Cell, items: Cell, call: Call) => Cell | undefined;

const itself: Method = (receiver) => receiver;
const anItem: Method = (_receiver, items) => items;
const nothing: Method = () => undefined;

/** A method that calls its first argument with items, and then gives what `gives` does. */
function visiting(gives: Method): Method {
  return (receiver, items, call) => {
    callBack(call.args[0], call, [items]);
    return gives(receiver, items, call);
  };
}

const sorted: Method = (receiver, items, call) => {
  callBack(call.args[0], call, [items, items]);
  return receiver;
};

const searched: Method = (_receiver, items, { site, args: [sought], from: { world } }) =>
  void (sought && world.observer?.compare?.(site, sought, items));

const grown: Method = (receiver, _items, { args, from: { world } }) =>
  void set(world, receiver, ANY, world.union(...args));

/** One level of lists is taken out. Data that is flattened may be a list or a record. */
function flattened(items: Cell, { from: { world } }: Call): Cell {
  const isList = (value: Value): boolean => value.kind === 'holder' && value.list;
  const inner = world.only(items, (value) => isList(value) || isData(value));
  const single = world.only(items, (value) => !isList(value) && !isData(value));
  return world.union(get(world, inner, ANY), single);
}

const reduced: Method = (_receiver, items, call) => {
  const total = call.from.world.union(call.args[1]);
  return total.take(callBack(call.args[0], call, [total, items]));
};

const LIST_METHODS = new Map<string, Method>(
  Object.entries({
    map: (_receiver, items, call) => listOf(call.from.world, callBack(call.args[0], call, [items])),
    flatMap: (_receiver, items, call) =>
      listOf(call.from.world, flattened(callBack(call.args[0], call, [items]), call)),
    flat: (_receiver, items, call) => listOf(call.from.world, flattened(items, call)),
    concat(_receiver, items, call) {
      const { world } = call.from;
      return listOf(world, world.union(items, flattened(world.union(...call.args), call)));
    },
    filter: visiting(itself),
    find: visiting(anItem),
    findLast: visiting(anItem),
    forEach: visiting(nothing),
    some: visiting(nothing),
    every: visiting(nothing),
    findIndex: visiting(nothing),
    sort: sorted,
    toSorted: sorted,
    reduce: reduced,
    reduceRight: reduced,
    at: anItem,
    pop: anItem,
    shift: anItem,
    join: anItem,
    push: grown,
    unshift: grown,
    includes: searched,
    indexOf: searched,
    findLastIndex: visiting(nothing),
    startsWith: nothing,
    endsWith: nothing,
  } satisfies Record<string, Method>),
);

/** `receiver.name(…)` */
export function callMethod(receiver: Cell, name: string, call: Call): Cell {
  const { world } = call.from;
  const [first, ...rest] = call.args;
  switch (name) {
    case 'then':
      reject(rest[0], receiver, call);
      return callBack(first, call, [awaited(receiver, call.site, call.from)]);
    case 'catch':
      reject(first, receiver, call);
      return receiver;
    case 'finally':
      return receiver;
    case 'bind':
      return world.only(receiver, isCallable);
    case 'call':
      return callBack(world.only(receiver, isCallable), call, rest).take(
        callOwn(receiver, name, call),
      );
    default:
      return callOwn(receiver, name, call);
  }
}

/** A promise's handler for failures runs only for a pass that follows them. */
function reject(handler: Cell | undefined, promise: Cell, call: Call): void {
  const { world } = call.from;
  const error = handler && world.observer?.failure?.(world, part(call.site, 'callee'), promise);
  if (error) callBack(handler, call, [error]);
}

function callOwn(receiver: Cell, name: string, call: Call): Cell {
  const { world } = call.from;
  const isBuiltIn = (value: Value): boolean =>
    isData(value) || (value.kind === 'holder' && value.list);
  const others = world.only(receiver, (value) => !isBuiltIn(value));
  const callees = get(world, others, name);
  const result = invoke(callees, call);
  const builtIn = world.only(receiver, isBuiltIn);
  world.observer?.call?.(call, world.union(callees, builtIn));
  if (name === 'json' || name === 'text') {
    builtIn.each((value) => {
      const body = isData(value) && partOf(value, `${name}()`);
      if (body) result.add(body, { holder: { cell: builtIn, value } });
    });
    return result;
  }
  // jQuery's requests call back by `done`, and go on as they are.
  if (name === 'done') builtIn.each((value) => callBack(call.args[0], call, [world.of(value)]));
  const method = LIST_METHODS.get(name);
  // `slice`, `trim` and `toFixed` give more of the same, as does a client's `get(url).set(…)`.
  if (!method) return result.take(builtIn);
  let isCalled = false;
  const callOnce = (): void => {
    if (!isCalled) result.take(method(builtIn, get(world, builtIn, ANY), call));
    isCalled = true;
  };
  builtIn.each(callOnce);
  // A list that can't be seen, such as the ids in an address, still maps to what the callback makes.
  if (name === 'map') world.agenda.whenIdle(() => callees.has(isCallable) || callOnce());
  return result;
}
