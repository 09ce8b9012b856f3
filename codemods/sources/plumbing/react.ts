import type { ReactKind } from '../../libraries/roles/sources.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { render } from '../values/elements.js';
import { fieldOf, get, isCallable, objectOf, tupleOf } from '../values/keys.js';
import { arriving } from '../values/loads.js';
import type { Call } from '../values/types.js';
import type { Models } from './types.js';

/** Puts a call's first argument in a state. A function is called with the state first. */
export function update(state: Cell, call: Call): undefined {
  const [given] = call.args;
  const values = call.from.world.only(given, (value) => !isCallable(value));
  state.take(values, callBack(given, call, [state]));
}

export const reactModels: Models<ReactKind> = {
  state(world, call) {
    const state = world.cell();
    update(state, call);
    return tupleOf(world, [state, world.fn((setting) => update(state, setting))]);
  },

  'reducer-state'(world, call) {
    const [reducer, initial, init] = call.args;
    const state = world.union(initial, callBack(init, call, initial && [initial]));
    const literals: Call['literals'] = new Map();
    const dispatch = world.fn((dispatching) => {
      const action = world.union(dispatching.args[0]);
      state.take(callBack(reducer, dispatching, [state, action], { reducing: true, literals }));
      return undefined;
    });
    return tupleOf(world, [state, dispatch]);
  },

  ref: (world, { args }) => objectOf(world, { current: args[0] }),

  effect(world, call) {
    callBack(call.args[0], call);
    return world.cell();
  },

  computed: (_world, call) => callBack(call.args[0], call),

  lazy(world, call) {
    const loaded = callBack(call.args[0], call);
    return get(world, loaded, 'default').take(world.only(loaded, ({ kind }) => kind === 'closure'));
  },

  context(world, call) {
    const value = world.union(call.args[0]);
    const parts: Record<string, Cell> = {
      Provider: world.native({ provides: value }),
      Consumer: world.fn((rendering) =>
        callBack(get(world, rendering.args[0], 'children'), rendering, [
          arriving(value, 'context', rendering),
        ]),
      ),
      // Not React's: it is how the readers below get at it.
      value: arriving(value, 'context', call),
    };
    return world.native({
      provides: value,
      get: (key) => (Object.hasOwn(parts, key) ? parts[key] : undefined),
    });
  },

  /** `use` also takes a promise. */
  'context-reader'(world, call) {
    const [given] = call.args;
    const contexts = world.only(given, isCallable);
    const promised = world.only(given, (value) => !isCallable(value));
    return promised.take(arriving(get(world, contexts, 'value'), 'context', call));
  },

  element(world, call) {
    const [tag = world.cell(), given, ...content] = call.args;
    const props = world.holder();
    props.spreads.take(given);
    fieldOf(world, props, 'children').take(...content);
    const { component } = call.from;
    const cell = world.of(props);
    const { site } = call;
    if (component)
      world.placements.push({ component, path: site, cell, element: site, tag, prop: 'children' });
    return render({ kind: 'element', tag, props }, { site, from: call.from, args: [] });
  },
};
