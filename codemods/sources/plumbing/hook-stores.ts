import type { StoreKind } from '../../libraries/roles/sources.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { objectOf } from '../values/keys.js';
import { arriving } from '../values/loads.js';
import type { Call } from '../values/types.js';
import type { World } from '../values/world.js';
import { update } from './react.js';
import type { Models } from './types.js';

/** Stores in Zustand's manner: a function of `set` and `get` gives the state, and the store is a hook. */
export const storeModels: Models<StoreKind> = {
  'hook-store': (world, call, { library }) =>
    call.args.length > 0
      ? createStore(world, call, library)
      : world.fn((curried) => createStore(world, curried, library)),

  'hook-store-reader': (_world, call) => callBack(call.args[0], call, call.args.slice(1)),
};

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
