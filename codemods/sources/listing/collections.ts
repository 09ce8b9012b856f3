import type { Model } from '../plumbing/types.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { ANY, get, listOf, tupleOf } from '../values/keys.js';

/** `new Map(entries)`. Any key gives any of its values. */
export const map: Model = (world, { args: [entries] }) => {
  const values = get(world, entries, ANY, '1');
  const entry = tupleOf(world, [world.cell(), values]);
  const self: Cell = world.native({ get: (key) => members.get(key) });
  const members = new Map(
    Object.entries({
      [ANY]: entry,
      get: world.fn(() => values),
      values: world.fn(() => listOf(world, values)),
      entries: world.fn(() => listOf(world, entry)),
      forEach: world.fn((call) => void callBack(call.args[0], call, [values])),
      set: world.fn(({ args }) => {
        values.take(args[1]);
        return self;
      }),
    }),
  );
  return self;
};

export const arrayFrom: Model = (world, call) => {
  const [given, mapper] = call.args;
  return mapper
    ? listOf(world, callBack(mapper, call, [get(world, given, ANY)]))
    : world.union(given);
};
