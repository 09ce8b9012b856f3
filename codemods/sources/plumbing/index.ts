import { roleOfExport } from '../../libraries/index.js';
import { requestsOf } from '../requests.js';
import type { Cell } from '../values/cells.js';
import { loadOfRequest, respond } from '../values/loads.js';
import type { Call, Package } from '../values/types.js';
import type { Libraries } from '../values/world.js';
import { storeModels } from './hook-stores.js';
import { languageModels } from './language.js';
import { runQuery } from './queries.js';
import { reactModels } from './react.js';
import { toolkitModels } from './redux-toolkit.js';
import { reduxModels } from './redux.js';
import { renderRouterElement, routerModels } from './routers.js';
import type { Model } from './types.js';

const models: Readonly<Record<string, Model>> = {
  ...languageModels,
  ...reactModels,
  ...reduxModels,
  ...toolkitModels,
  ...storeModels,
  ...routerModels,
};

/** Gives the roles in `libraries/` their meaning. */
export const libraryModels: Libraries = {
  call(callee, call) {
    const { world } = call.from;
    const { specifier } = callee;
    // `useSelector.withTypes<State>()` gives `useSelector`.
    const way = callee.way.replace(/\.withTypes\(\)/, '') || 'default';
    const plumbing = roleOfExport(specifier, way, 'plumbing');
    if (plumbing)
      return models[plumbing.kind]?.(world, call, { ...callee, library: plumbing.library });
    const query = roleOfExport(specifier, way, 'query');
    if (query) return runQuery(query, callee, call);
    const client = roleOfExport(specifier, way, 'client');
    if (client) return world.of(world.package(specifier, client.like ?? ''));
    return send({ ...callee, way }, call);
  },

  render({ specifier, way }, element, call) {
    const role = roleOfExport(specifier, way, 'router-element');
    if (role) renderRouterElement(role, element, call);
  },
};

function send({ specifier, way }: Package, call: Call): Cell | undefined {
  const role = roleOfExport(specifier, way, 'request');
  if (!role) return undefined;
  const { site, from } = call;
  const { index } = from.world;
  const load = loadOfRequest(role.library, call);
  return from.world.of(respond(load, () => requestsOf(index, site, from.frame)));
}
