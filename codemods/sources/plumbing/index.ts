import { roleOfExport } from '../../libraries/index.js';
import { requestsOf } from '../requests.js';
import { callBack } from '../values/calls.js';
import type { Cell } from '../values/cells.js';
import { get, isCallable } from '../values/keys.js';
import { loadOfRequest, respond } from '../values/loads.js';
import type { Call, Package } from '../values/types.js';
import type { Libraries } from '../values/world.js';
import { storeModels } from './hook-stores.js';
import { languageModels } from './language.js';
import { runQuery, setQueryDefaults } from './queries.js';
import { reactModels } from './react.js';
import { toolkitModels } from './redux-toolkit.js';
import { reduxModels } from './redux.js';
import { renderRouterElement, routerModels } from './routers.js';
import type { Model } from './types.js';
import { waysTo } from './ways.js';

const models: Readonly<Record<string, Model>> = {
  ...languageModels,
  ...reactModels,
  ...reduxModels,
  ...toolkitModels,
  ...storeModels,
  ...routerModels,
};

const WAYS = waysTo('plumbing', 'query', 'query-defaults', 'client', 'request', 'router-element');

/** `useSelector.withTypes<State>()` gives `useSelector`. */
function untyped(way: string): string {
  return way.replace(/\.withTypes$/, '');
}

/** Gives the roles in `libraries/` their meaning. */
export const libraryModels: Libraries = {
  call(callee, call) {
    const { world } = call.from;
    const { specifier } = callee;
    if (callee.way.endsWith('.withTypes')) return world.of({ ...callee, way: untyped(callee.way) });
    const way = callee.way || 'default';
    const plumbing = roleOfExport(specifier, way, 'plumbing');
    if (plumbing)
      return models[plumbing.kind]?.(world, call, { ...callee, library: plumbing.library });
    const query = roleOfExport(specifier, way, 'query');
    if (query) return runQuery(query, callee, call);
    const defaults = roleOfExport(specifier, way, 'query-defaults');
    if (defaults) setQueryDefaults(defaults, call.args[0], world);
    const client = roleOfExport(specifier, way, 'client');
    if (client) return world.of(world.package(specifier, client.like ?? ''));
    return send({ ...callee, way }, call);
  },

  knows: (specifier, way) => way === '' || WAYS.has(`${specifier} ${untyped(way)}`),

  render({ specifier, way }, element, call) {
    const role = roleOfExport(specifier, way, 'router-element');
    if (role) renderRouterElement(role, element, call);
    const defaults = roleOfExport(specifier, way, 'query-defaults');
    if (defaults) setQueryDefaults(defaults, call.from.world.of(element.props), call.from.world);
  },
};

function send({ specifier, way }: Package, call: Call): Cell | undefined {
  const role = roleOfExport(specifier, way, 'request');
  if (!role) return undefined;
  const { site, from } = call;
  const { index } = from.world;
  const load = loadOfRequest(role.library, call);
  const response = from.world.of(respond(load, () => requestsOf(index, site, from.frame)));
  if (role.callback) {
    const given = from.world.union(...call.args);
    const callbacks = from.world
      .only(given, isCallable)
      .take(get(from.world, given, role.callback));
    callBack(callbacks, call, [response]);
  }
  return response;
}
