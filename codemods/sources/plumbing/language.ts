import type { LanguageKind } from '../../libraries/roles/sources.js';
import { requestsOf } from '../requests.js';
import type { Request } from '../types.js';
import { callBack } from '../values/calls.js';
import { ANY, get, listOf, objectOf, tupleOf } from '../values/keys.js';
import { loadOfRequest, respond } from '../values/loads.js';
import type { Models } from './types.js';

export const languageModels: Models<LanguageKind> = {
  promise(world, call) {
    const result = world.cell();
    callBack(call.args[0], call, [world.fn(({ args }) => void result.take(args[0]))]);
    return result;
  },
  assign(world, { args: [target, ...others] }) {
    const rest = world.union(...others);
    target?.each((value) => value.kind === 'holder' && value.spreads.take(rest));
    return world.union(target);
  },
  values: (world, { args }) => listOf(world, get(world, args[0], ANY)),
  entries: (world, { args }) =>
    listOf(world, tupleOf(world, [world.cell(), get(world, args[0], ANY)])),
  'from-entries': (world, { args }) => objectOf(world, { [ANY]: get(world, args[0], ANY, '1') }),
  identity: (world, { args }) => world.union(args[0]),
  nothing: (world) => world.cell(),
  'request-object'(world, _call, { library }) {
    const response = world.cell();
    const open = world.fn((call) => {
      const requests = (): Request[] => requestsOf(world.index, call.site, call.from.frame);
      return void response.add(respond(loadOfRequest(library, call), requests));
    });
    return objectOf(world, { open, response, responseText: response });
  },
};
