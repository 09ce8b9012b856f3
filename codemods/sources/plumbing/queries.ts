import type { Known } from '../../libraries/index.js';
import type { Argument } from '../../origins/frames.js';
import { isNullish, returnsOf } from '../../syntax/nodes.js';
import { requestsDescribedBy } from '../requests.js';
import { queryContextOf } from '../requests/app-wide.js';
import { valuesOf } from '../requests/values.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { ANY, get, isCallable, listOf, nested, objectOf } from '../values/keys.js';
import { arriving, loaded, nameOfCallee, startLoad } from '../values/loads.js';
import type { Call, Package } from '../values/types.js';
import { unbound } from '../values/variables.js';
import type { World } from '../values/world.js';

/** A hook of TanStack Query or SWR, or a call of their clients. */
export function runQuery(role: Known<'query'>, callee: Package, call: Call): Cell {
  const { world } = call.from;
  // A key may be made of data, and has no options in it.
  const given = world.union(...(role.configured ? callee.args : call.args));
  const options = world.only(given, ({ kind }) => kind !== 'data');
  if (!role.several) return arriving(resultOf(role, options, call), null, call);
  // Each query of the list is a source of its own, and a tuple keeps its order.
  const results = world.holder(true);
  const lists = world.union(get(world, options, role.several), options);
  lists.each((list) => {
    if (list.kind !== 'holder' || !list.list) return;
    const fixed = [...list.fields.keys()].filter((key) => key !== ANY);
    const each = fixed.map((key) => [key, resultOf(role, list.fields.get(key)!, call)]);
    if (fixed.length > 0) results.spreads.take(objectOf(world, Object.fromEntries(each)));
    else results.spreads.take(listOf(world, resultOf(role, get(world, lists, ANY), call)));
  });
  const all = world.of(results);
  return arriving(orThrough(get(world, options, 'combine'), all, call), null, call);
}

function resultOf(role: Known<'query'>, options: Cell, call: Call): Cell {
  const { site, from, args, written } = call;
  const { world } = from;
  const load = startLoad(role.library, nameOfQuery(call), site, from);
  const fetchers = world.only(world.union(get(world, options, role.fetcher), args[1]), ({ kind }) =>
    ['closure', 'native', 'package'].includes(kind),
  );
  fetchers.each((value) => value.kind === 'closure' && (load.fetcher ??= value.path));
  const key = role.keyed ? written?.[0] : undefined;
  const response = world.cell();
  for (const each of key ? keysGivenBy(world, key) : [undefined])
    response.take(
      callBack(fetchers, call, each ? args.slice(0, 1) : [], {
        load,
        ...(each && { written: [each] }),
      }),
    );
  world.agenda.whenIdle(() => {
    if (fetchers.values.size > 0) return;
    const defaults = unbound(world, defaultFetchers, role.library);
    if (role.keyed) fetchers.take(defaults);
    else {
      const context = written?.[0] && !role.several && queryContextOf(world.index, written[0]);
      response.take(callBack(defaults, call, [], { load, ...(context && { written: [context] }) }));
    }
  });
  // The function that the app gives all its queries may be one that can't be found.
  const requests = (): ReturnType<typeof requestsDescribedBy> =>
    key && fetchers.values.size === 0 ? requestsDescribedBy(world.index, key.path, key.frame) : [];
  const [outer, inner] = [role.gives.slice(0, 1), role.gives.slice(1)];
  const data = nested(world, inner, loaded(load, response, requests));
  for (const option of role.observers ?? [])
    callBack(get(world, options, option), call, [response, listOf(world, response)]);
  if (role.keyed && role.gives.includes(ANY)) callBack(args[0], call, [world.cell(), response]);
  world.observer?.cache?.(
    world.union(args[0], get(world, options, 'queryKey')),
    data,
    options,
    call,
  );
  const select = role.select ? get(world, options, role.select) : world.cell();
  return nested(world, outer, orThrough(select, data, call));
}

/** A key may be a function that returns it, or null for no request. */
function keysGivenBy({ index }: World, key: Argument): Argument[] {
  const functions = valuesOf(index, key).filter(
    (each) => each.kind === 'node' && each.path.isFunction(),
  ) as Argument[];
  const returned = functions.flatMap(({ path, frame }) =>
    returnsOf(path).flatMap((each) => (isNullish(each.node) ? [] : { path: each, frame })),
  );
  return functions.length > 0 ? returned : [key];
}

/** What each library's default functions are kept under. */
const defaultFetchers = {};

/** `<SWRConfig value={{ fetcher }}>`, or `new QueryClient({ defaultOptions })` */
export function setQueryDefaults(
  { fetcher, library }: Known<'query-defaults'>,
  options: Cell | undefined,
  world: World,
): void {
  unbound(world, defaultFetchers, library).take(get(world, options, ...fetcher));
}

/** What an optional function makes of these values. */
export function orThrough(transform: Cell, values: Cell, call: Call): Cell {
  const result = callBack(transform, call, [values]);
  transform.agenda.whenIdle(() => transform.has(isCallable) || result.take(values));
  return result;
}

/** The app's own hook around the library's, if there is one. */
export function nameOfQuery({ site, from }: Call): string {
  const isInComponent = from.world.index.componentAround(site) !== undefined;
  return nameOfCallee(!isInComponent && from.call?.written ? from.call.site : site);
}
