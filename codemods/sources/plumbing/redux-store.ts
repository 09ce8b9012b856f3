import { thunkExtrasOf } from '../requests/app-wide.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { evaluate } from '../values/expressions.js';
import { enter } from '../values/functions.js';
import { get, objectOf } from '../values/keys.js';
import { nameOfFunction, startLoad } from '../values/loads.js';
import type { Call } from '../values/types.js';
import type { World } from '../values/world.js';

/** All of an app's Redux stores are taken for one. */
export interface ReduxStore {
  readonly state: Cell;
  /** The state of each reducer. */
  readonly states: Set<Cell>;
  /** The actions that go to the middleware. */
  readonly dispatched: Cell;
  /** Those, and the ones that the middleware makes. */
  readonly actions: Cell;
  readonly dispatch: Cell;
  readonly getState: Cell;
  /** What thunks get as their extra argument. */
  readonly extra: Cell;
  /** The store as the app sees it. */
  readonly api: Cell;
}

export function reduxStore(world: World): ReduxStore {
  const state = world.cell();
  const dispatched = world.cell();
  const actions = world.union(dispatched, objectOf(world, { type: world.text('@@init') }));
  const getState = world.fn(() => state);
  const extra = world.union(...thunkExtrasOf(world.index).map((path) => evaluate(world.top, path)));
  const dispatch: Cell = world.fn((call) => {
    const [given] = call.args;
    const plain = world.only(given, ({ kind }) => kind === 'holder');
    (call.from.reducing ? actions : dispatched).take(plain);
    const result = world.union(plain);
    const thunk = { site: call.site, from: call.from, args: [dispatch, getState, extra] };
    given?.each((value) => {
      if (value.kind === 'native') result.take(value.call?.(thunk));
      if (value.kind !== 'closure') return;
      const load = startLoad('Redux', nameOfFunction(value.path), value.path, call.from);
      result.take(enter(value, { ...thunk, load }));
    });
    return result;
  });
  const api = objectOf(world, { dispatch, getState });
  return { state, states: new Set(), dispatched, actions, dispatch, getState, extra, api };
}

/** Runs a reducer apart for each action, so that a payload lands only where its type sends it. */
export function reduce(reducer: Cell, state: Cell, actions: Cell, call: Call): Cell {
  const { world } = call.from;
  const literals: Call['literals'] = new Map();
  world.shared(reduxStore).states.add(state);
  actions.each((action) => {
    const one = world.cell().add(action, { from: { cell: actions, value: action } });
    state.take(callBack(reducer, call, [state, one], { reducing: true, literals }));
  });
  return state;
}

/** One reducer, of an object of them. Each key has a state of its own. */
export function combine(reducers: Cell, call: Call): Cell {
  const { world } = call.from;
  const { actions } = world.shared(reduxStore);
  const slices = new Map<string, Cell>();
  const state = world.native({
    get(key) {
      if (!slices.has(key)) {
        const slice = world.cell();
        slices.set(key, slice);
        reduce(get(world, reducers, key), slice, actions, call);
      }
      return slices.get(key);
    },
  });
  return world.fn(() => state);
}
