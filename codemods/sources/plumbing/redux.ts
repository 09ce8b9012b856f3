import type { ReduxKind } from '../../libraries/roles/sources.js';
import { callBack, invoke } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { ANY, get, isCallable, objectOf } from '../values/keys.js';
import { arriving, respond, startLoad } from '../values/loads.js';
import type { Call, Data } from '../values/types.js';
import type { World } from '../values/world.js';
import { combine, reduce, reduxStore } from './redux-store.js';
import type { Models } from './types.js';

/** How many input selectors are followed in a list of them. */
const INPUTS = 8;

export const reduxModels: Models<ReduxKind> = {
  /** It takes a reducer, or Redux Toolkit's options. */
  'redux-store'(world, call) {
    const store = world.shared(reduxStore);
    const given = world.union(call.args[0], get(world, call.args[0], 'reducer'));
    reduce(world.only(given, isCallable), store.state, store.actions, call);
    const table = world.only(get(world, call.args[0], 'reducer'), ({ kind }) => kind === 'holder');
    store.state.take(callBack(combine(table, call), call));
    return store.api;
  },

  'combined-reducers': (world, call) => combine(world.union(call.args[0]), call),

  middleware(world, call) {
    const { api, dispatched, actions } = world.shared(reduxStore);
    const next = world.fn(({ args }) => {
      actions.take(args[0]);
      return args[0];
    });
    const own = world.only(world.union(...call.args), ({ kind }) => kind === 'closure');
    const handlers = callBack(callBack(own, call, [api]), call, [next]);
    dispatched.each((value) => {
      const action = world.cell().add(value, { from: { cell: dispatched, value } });
      callBack(handlers, call, [action], { reducing: true });
    });
    return world.cell();
  },

  'selector-hook': (world, call, { library }) =>
    arriving(callBack(call.args[0], call, [stateFor(library, call)]), 'store', call),

  'dispatch-hook': (world) => world.shared(reduxStore).dispatch,

  'store-hook': (world) => world.shared(reduxStore).api,

  connect(world, call, { library }) {
    const { dispatch } = world.shared(reduxStore);
    const [mapState, mapDispatch] = call.args;
    const own = world.cell();
    const state = stateFor(library, call);
    // Either may be a factory.
    const mapped = callBack(mapState, call, [state, own]);
    mapped.take(callBack(world.only(mapped, isCallable), call, [state, own]));
    const props = world.union(
      arriving(mapped, 'store', call),
      objectOf(world, { dispatch }),
      callBack(mapDispatch, call, [dispatch, own]),
      bound(world, mapDispatch),
    );
    const connect = (wrapped: Cell | undefined): Cell | undefined => {
      wrapped?.each((value) => {
        const component = value.kind === 'closure' && world.index.componentAt(value.path.node);
        if (component) own.take(world.propsOf(component).take(props));
      });
      return wrapped;
    };
    return world.fn(({ args }) => connect(args[0]));
  },

  'bound-actions': (world, { args }) => bound(world, args[0]),

  selector(world, { args, written }) {
    const hasOptions = written?.at(-1)?.path.isObjectExpression() ?? false;
    const given = args.slice(0, hasOptions ? -2 : -1);
    const combiner = args.at(hasOptions ? -2 : -1);
    const inputs = Array.from({ length: INPUTS }, (_none, position) =>
      world.union(given[position], get(world, given[0], String(position))),
    );
    return world.fn((call) =>
      callBack(
        combiner,
        call,
        inputs.map((input) => invoke(input, call)),
      ),
    );
  },

  'structured-selector': (world, { args: [selectors] }) =>
    world.fn((call) => world.native({ get: (key) => invoke(get(world, selectors, key), call) })),

  'saga-call'(world, call) {
    const [fn, ...args] = call.args;
    const written = call.written?.slice(1) ?? [];
    return callBack(world.union(fn, get(world, fn, '1')), call, args, { written });
  },

  'saga-put': (world, call) => invoke(world.shared(reduxStore).dispatch, call),
};

/** Action creators that dispatch what they make: one, or a table of them. */
function bound(world: World, creators: Cell | undefined): Cell {
  const { dispatch } = world.shared(reduxStore);
  const bind = (creator: Cell | undefined, call: Call): Cell =>
    callBack(dispatch, call, [invoke(creator, call)]);
  return world.native({
    call: (call) => bind(creators, call),
    get(key) {
      const result = world.cell();
      const creator = get(world, creators, key);
      if (key !== ANY)
        creator.each((one) => result.take(world.fn((call) => bind(world.of(one), call))));
      return result;
    },
  });
}

/** The store's state, with a stand-in for whatever is put there by code that can't be followed. */
function stateFor(library: string, call: Call): Cell {
  const { world } = call.from;
  const standIn = world.shared(standIns);
  standIn.state ??= respond(startLoad(library, 'store', call.site, world.top), () => [], true);
  return world.union(world.shared(reduxStore).state).add(standIn.state);
}

const standIns = (): { state?: Data } => ({});
