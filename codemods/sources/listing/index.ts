/**
 * To list a component, a likely way for its data is enough. These models add such ways to those of
 * `plumbing/`. They may miss a read, so nothing that rewrites code runs with them.
 */
import { roleOfExport } from '../../libraries/index.js';
import type { LikelyRole } from '../../libraries/roles/sources.js';
import { libraryModels } from '../plumbing/index.js';
import { QueryCache } from '../plumbing/query-cache.js';
import type { Model } from '../plumbing/types.js';
import { waysTo } from '../plumbing/ways.js';
import { callBack } from '../values/calls.js';
import { arriving } from '../values/loads.js';
import type { Libraries, Observer } from '../values/world.js';
import { arrayFrom, map } from './collections.js';
import { mutation } from './mutations.js';
import { routeFetcher } from './route-fetcher.js';
import { callWidget, renderWidget } from './widgets.js';

const WAYS = waysTo('likely');

export function createListing(): { models: Libraries; observer: Partial<Observer> } {
  const cache = new QueryCache();
  const likely: Readonly<Record<LikelyRole['kind'], Model>> = {
    map,
    mutation,
    'array-from': arrayFrom,
    'route-fetcher': routeFetcher,
    'external-store': (_world, call) => arriving(callBack(call.args[1], call), 'store', call),
    'cached-data': (_world, call) => arriving(cache.read(call), 'store', call),
  };
  const models: Libraries = {
    knows: (specifier, way) =>
      libraryModels.knows(specifier, way) || WAYS.has(`${specifier} ${way}`),

    call(callee, call) {
      const role = roleOfExport(callee.specifier, callee.way || 'default', 'likely');
      if (role)
        return likely[role.kind](call.from.world, call, { ...callee, library: role.library });
      const result = libraryModels.call(callee, call);
      if (!result && callee.specifier !== 'global') callWidget(call);
      return result;
    },

    render(tag, element, call) {
      libraryModels.render(tag, element, call);
      renderWidget(call.from.world.of(element.props), call);
    },
  };
  return {
    models,
    // A query's first data has a source of its own, so its options are left out.
    observer: {
      cache: (key, data, _options, call) => cache.add(key, data, call.from.world.cell(), call),
    },
  };
}
