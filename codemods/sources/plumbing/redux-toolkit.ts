import type { ToolkitKind } from '../../libraries/roles/sources.js';
import { idOf } from '../../syntax/nodes.js';
import { callBack, invoke } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { ANY, get, isCallable, listOf, objectOf, set, textOfValue } from '../values/keys.js';
import { loaded, nameOfFunction, startLoad } from '../values/loads.js';
import type { Call, Value } from '../values/types.js';
import type { World } from '../values/world.js';
import { reduce, reduxStore } from './redux-store.js';
import { createApi } from './rtk-query.js';
import type { Models } from './types.js';

export const toolkitModels: Models<ToolkitKind> = {
  slice(world, call) {
    const option = (...keys: string[]): Cell => get(world, call.args[0], ...keys);
    const state = initial(option('initialState'), call);
    addCases(option('extraReducers'), state, call);
    const creators = new Map<string, Cell>();
    const creatorOf = (key: string): Cell => {
      if (!creators.has(key)) {
        const creator = actionCreator(
          world,
          `${idOf(call)}/${key}`,
          option('reducers', key, 'prepare'),
        );
        creators.set(key, creator);
        const reducer = option('reducers', key).take(option('reducers', key, 'reducer'));
        addCase(creator, reducer, state, call);
      }
      return creators.get(key)!;
    };
    const selectorOf = (key: string): Cell =>
      world.fn((selecting) =>
        callBack(option('selectors', key), selecting, [state, ...selecting.args.slice(1)]),
      );
    return objectOf(world, {
      name: option('name'),
      reducerPath: option('name'),
      reducer: world.fn(() => state),
      actions: world.native({ get: creatorOf }),
      selectors: world.native({ get: selectorOf }),
      selectSlice: world.fn(() => state),
    });
  },

  'case-reducers'(world, call) {
    const state = initial(world.union(call.args[0]), call);
    addCases(world.union(call.args[1]), state, call);
    return world.fn(() => state);
  },

  'action-creator': (world, call) =>
    actionCreator(world, String(idOf(call)), world.union(call.args[1])),

  'async-thunk'(world, call, { library }) {
    const { dispatch, getState, extra } = world.shared(reduxStore);
    const stages = new Map(
      ['pending', 'fulfilled', 'rejected'].map((stage) => [
        stage,
        actionCreator(world, `${idOf(call)}/${stage}`, world.cell()),
      ]),
    );
    const api = objectOf(world, {
      dispatch,
      getState,
      extra,
      fulfillWithValue: world.fn(firstArgument),
    });
    const start = ({ args: [argument = world.cell()] }: Call, dispatching: Call): Cell => {
      const load = startLoad(library, nameOfFunction(call.site), call.site, dispatching.from);
      const payload = loaded(load, callBack(call.args[1], dispatching, [argument, api], { load }));
      const action = objectOf(world, {
        type: get(world, stages.get('fulfilled'), 'type'),
        payload,
        unwrap: world.fn(() => payload),
      });
      return callBack(dispatch, dispatching, [action]);
    };
    return world.native({
      get: (stage) => stages.get(stage),
      call: (creating) => world.fn((dispatching) => start(creating, dispatching)),
    });
  },

  'entity-adapter'(world, creating) {
    const entities = world.cell();
    for (const option of ['selectId', 'sortComparer'])
      callBack(get(world, creating.args[0], option), creating, [entities, entities]);
    const isAction = (value: Value): boolean =>
      value.kind === 'holder' && value.overrides.has('payload');
    const adding = (keys: readonly string[]): Cell =>
      world.fn(({ args: [state, given] }) => {
        const payload = get(world, world.only(given, isAction), 'payload');
        payload.take(world.only(given, (value) => !isAction(value)));
        const added = get(world, payload, ...keys);
        entities.take(added);
        set(world, get(world, state, 'entities'), ANY, added);
        return state;
      });
    const [one, many] = [adding([]), adding([ANY])];
    const getSelectors = world.fn(({ args: [selectState] }) => {
      const selector = (shape: (entities: Cell) => Cell): Cell =>
        world.fn((call) => {
          const state = selectState ? invoke(selectState, call) : call.args[0];
          return shape(get(world, state, 'entities'));
        });
      return objectOf(world, {
        selectEntities: selector((entities) => entities),
        selectAll: selector((entities) => listOf(world, get(world, entities, ANY))),
        selectById: selector((entities) => get(world, entities, ANY)),
      });
    });
    return objectOf(world, {
      getInitialState: world.fn(({ args }) =>
        objectOf(world, { entities: objectOf(world, {}) }, args[0]),
      ),
      getSelectors,
      ...{ addOne: one, setOne: one, upsertOne: one },
      ...{ addMany: many, setMany: many, upsertMany: many, setAll: many },
    });
  },

  endpoints: (world, call, { library }) => createApi(world, call, library),
};

function firstArgument({ args }: Call): Cell | undefined {
  return args[0];
}

/** An initial state, which a function may give. */
function initial(given: Cell, call: Call): Cell {
  const values = call.from.world.only(given, (value) => !isCallable(value));
  return values.take(callBack(given, call));
}

export function actionCreator(world: World, text: string, prepare: Cell): Cell {
  const type = world.text(text);
  return world.native({
    text,
    get: (key) => (key === 'type' || key === 'match' ? type : undefined),
    call(call) {
      const payload = get(world, invoke(prepare, call), 'payload');
      world.agenda.whenIdle(() => prepare.has(isCallable) || payload.take(call.args[0]));
      return objectOf(world, { type, payload });
    },
  });
}

/** Cases by a builder, or in an object whose keys are the actions' types. */
function addCases(cases: Cell, state: Cell, call: Call): void {
  const { world } = call.from;
  const add = world.fn(({ args: [type, reducer] }) => {
    if (type && reducer) addCase(type, reducer, state, call);
    return builder;
  });
  const builder: Cell = objectOf(world, { addCase: add, addMatcher: add });
  callBack(cases, call, [builder]);
  const table = world.only(cases, ({ kind }) => kind === 'holder');
  const { actions } = world.shared(reduxStore);
  actions.each((action) =>
    get(world, world.of(action), 'type').each((type) => {
      const text = textOfValue(type);
      if (text !== undefined) reduce(get(world, table, text), state, world.of(action), call);
    }),
  );
}

function addCase(types: Cell, reducer: Cell, state: Cell, call: Call): void {
  const { world } = call.from;
  const matching = world.cell();
  types.each((type) => {
    const text = textOfValue(type);
    if (text !== undefined) matching.take(actionsOfType(world, text));
  });
  reduce(reducer, state, matching, call);
}

function actionsOfType(world: World, text: string): Cell {
  const byType = world.shared(actionsByType);
  if (!byType.has(text)) byType.set(text, world.cell());
  return byType.get(text)!;
}

function actionsByType(world: World): Map<string, Cell> {
  const { actions } = world.shared(reduxStore);
  actions.each((value) =>
    get(world, world.of(value), 'type').each((type) => {
      const text = textOfValue(type);
      if (text !== undefined)
        actionsOfType(world, text).add(value, { from: { cell: actions, value } });
    }),
  );
  return new Map();
}
