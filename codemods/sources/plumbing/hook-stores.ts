import type { StoreKind } from '../../libraries/roles/sources.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { get, isCallable, objectOf, tupleOf } from '../values/keys.js';
import { arriving, nameOfFunction, startLoad } from '../values/loads.js';
import type { Call } from '../values/types.js';
import type { World } from '../values/world.js';
import { update } from './react.js';
import type { Models } from './types.js';

/** Stores that are hooks, in Zustand's manner, and atoms, in Jotai's. */
export const storeModels: Models<StoreKind> = {
  'hook-store': (world, call, { library }) =>
    call.args.length > 0
      ? createStore(world, call, library)
      : world.fn((curried) => createStore(world, curried, library)),

  'hook-store-reader': (_world, call) => callBack(call.args[0], call, call.args.slice(1)),

  /** It takes a first value or a function that derives one, as such or under `default` or `get`. */
  atom(world, call, { library }) {
    const [given, write] = call.args;
    const read = world.fn(({ args }) => get(world, args[0], 'value'));
    const put = world.fn((setting) =>
      callBack(get(world, setting.args[0], 'set'), setting, setting.args.slice(1)),
    );
    const load = startLoad(library, nameOfFunction(call.site), call.site, call.from);
    const value = world.only(
      world.union(given, get(world, given, 'default')),
      (each) => !isCallable(each),
    );
    value.take(callBack(given, call, [read], { load }));
    value.take(
      callBack(get(world, given, 'get'), call, [objectOf(world, { get: read })], { load }),
    );
    const set = world.fn((setting) =>
      write ? callBack(write, setting, [read, put, ...setting.args]) : update(value, setting),
    );
    return objectOf(world, { value, set });
  },

  'atom-state': (world, call) =>
    tupleOf(world, [valueOfAtom(world, call), get(world, call.args[0], 'set')]),

  'atom-value': valueOfAtom,

  'atom-setter': (world, call) => get(world, call.args[0], 'set'),
};

function valueOfAtom(world: World, call: Call): Cell {
  return arriving(get(world, call.args[0], 'value'), 'store', call);
}

function createStore(world: World, call: Call, library: string): Cell {
  const state = world.cell();
  const setState = world.fn((setting) => update(state, setting));
  const getState = world.fn(() => state);
  const api = objectOf(world, { setState, getState });
  // Middleware gives back what it gets, and `combine` gets the first state beside the function.
  const first = world.only(call.args[0], ({ kind }) => kind === 'holder');
  state.take(first, callBack(call.args[0], call, [setState, getState, api], { store: library }));
  const methods = new Map(Object.entries({ setState, getState }));
  return world.native({
    get: (key) => methods.get(key),
    call(reading) {
      const [selector] = reading.args;
      return arriving(selector ? callBack(selector, reading, [state]) : state, 'store', reading);
    },
  });
}
