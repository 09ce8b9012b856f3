import { idOf, returnsOf } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import { lowerFirst } from '../../syntax/words.js';
import { requestsDescribedBy } from '../requests.js';
import { baseUrlOf } from '../requests/endpoints.js';
import type { Request } from '../types.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { ANY, get, nested, objectOf, tupleOf } from '../values/keys.js';
import { arriving, loaded, nameOfCallee, startLoad } from '../values/loads.js';
import type { Call } from '../values/types.js';
import type { World } from '../values/world.js';
import { orThrough } from './queries.js';
import { reduxStore } from './redux-store.js';

/** How RTK Query names the hooks that it makes: `useLazyGetPostQuery`, and `useQuery` on an endpoint. */
const HOOK_NAME =
  /^use(?<lazy>Lazy)?(?<endpoint>\w*?)(?<kind>InfiniteQuery|Query|Mutation)(State)?$/;

export function createApi(world: World, creating: Call, library: string): Cell {
  const definitions = world.cell();
  const builder = world.native({ get: () => world.fn(({ args }) => args[0]) });
  const inject = (call: Call): Cell => {
    definitions.take(callBack(get(world, call.args[0], 'endpoints'), call, [builder]));
    return api;
  };
  const base = (): string[] =>
    (creating.written ?? []).slice(0, 1).flatMap((options) => baseUrlOf(world.index, options));
  const fulfilled = (endpoint: string): Cell => world.text(`${idOf(creating)}/${endpoint}`);

  /** What an endpoint gives, each time that code asks for it. */
  const dataOf = (endpoint: string, call: Call): Cell => {
    const option = (key: string): Cell => get(world, definitions, endpoint, key);
    const name = call.written ? nameOfCallee(call.site) : endpoint;
    const load = startLoad(library, name, call.site, call.from);
    const describers: Path[] = [];
    option('query').each((value) => {
      if (value.kind === 'closure') describers.push((load.fetcher = value.path));
    });
    const requests = (): Request[] =>
      describers
        .flatMap(returnsOf)
        .flatMap((each) => requestsDescribedBy(world.index, each, null, base()));
    const own = get(world, callBack(option('queryFn'), call, [], { load }), 'data');
    const payload = orThrough(option('transformResponse'), loaded(load, own, requests), call);
    callBack(option('providesTags'), call, [payload]);
    world.shared(reduxStore).actions.take(objectOf(world, { type: fulfilled(endpoint), payload }));
    return payload;
  };
  const promiseOf = (data: Cell): Cell => objectOf(world, { data, unwrap: world.fn(() => data) });

  const hookOf = (name: string, owner?: string): Cell | undefined => {
    const { lazy, endpoint, kind } = HOOK_NAME.exec(name)?.groups ?? {};
    if (endpoint === undefined) return undefined;
    return world.fn((call) => {
      const response = dataOf(owner ?? uncapitalized(endpoint), call);
      const data = nested(world, kind === 'InfiniteQuery' ? ['pages', ANY] : [], response);
      const error = world.observer?.failure?.(world, call.site);
      const result = objectOf(world, { data, currentData: data, error });
      const trigger = world.fn((sending) => {
        const query = get(world, definitions, owner ?? uncapitalized(endpoint), 'query');
        const request = callBack(query, sending, sending.args);
        world.observer?.send?.(sending, get(world, request, 'body'));
        return promiseOf(data);
      });
      if (lazy || kind === 'Mutation')
        return arriving(tupleOf(world, [trigger, result]), null, call);
      return arriving(
        orThrough(get(world, call.args[1], 'selectFromResult'), result, call),
        null,
        call,
      );
    });
  };

  const endpointOf = (endpoint: string): Cell =>
    world.native({
      get(key) {
        if (key === 'matchFulfilled') return fulfilled(endpoint);
        if (key !== 'select' && key !== 'initiate') return hookOf(key, endpoint);
        // A selector and a thunk are both functions that give the result.
        return world.fn(({ site, from }) => {
          const result = promiseOf(dataOf(endpoint, { site, from, args: [] }));
          return world.fn(() => result);
        });
      },
    });

  const api: Cell = world.native({
    get(key) {
      if (key === 'injectEndpoints') return world.fn(inject);
      if (key === 'enhanceEndpoints') return world.fn(() => api);
      if (key === 'reducerPath') return world.text(`${idOf(creating)}`);
      return key === 'endpoints' ? world.native({ get: endpointOf }) : hookOf(key);
    },
  });
  return inject(creating);
}

function uncapitalized(name: string): string {
  return lowerFirst(name.slice(0, 1)) + name.slice(1);
}
