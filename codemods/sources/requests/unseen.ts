import type { ComponentIndex } from '../../components/index.js';
import { isKnownPackage } from '../../libraries/index.js';
import type { Argument } from '../../origins/frames.js';
import type { Origin } from '../../origins/search.js';
import * as nodes from '../../syntax/nodes.js';
import { argumentsOf, callFrame, isPromiseMethod, isWaitedFor, methodOf } from './calls.js';
import type { Effect, Sign } from './effects.js';
import { textsOf, urlOf } from './urls.js';
import { valuesOf } from './values.js';

/** What HTTP clients and mutation hooks call their methods. Null is some write. */
const VERBS = new Map([
  ['get', 'GET'],
  ['post', 'POST'],
  ['put', 'PUT'],
  ['patch', 'PATCH'],
  ['delete', 'DELETE'],
  ['del', 'DELETE'],
  ['mutate', null],
  ['mutateAsync', null],
]);
/** Maps and sets have these too. */
const COLLECTION_METHODS = new Set(['get', 'delete']);
/** These read the answer to a request that is on its way already. */
const BODY_METHODS = new Set(['json', 'text', 'blob', 'arrayBuffer', 'formData', 'unwrap']);
const MOST_HELPERS = 4;

/** The calls into code that the project lacks by which this call may send a request. */
export function unseenRequestsOf(
  index: ComponentIndex,
  site: Argument,
  callees: readonly Origin[],
  isAwaited = isWaitedFor(site.path),
  depth = 0,
): Effect[] {
  const key = methodOf(site.path) ?? '';
  if (isPromiseMethod(site.path) || BODY_METHODS.has(key)) return [];
  const functions = callees.flatMap((each) =>
    each.kind === 'node' && each.path.isFunction() ? each : [],
  );
  if (functions.length > 0) {
    // To wait for a helper is to wait for the call that it returns.
    return (isAwaited && depth < MOST_HELPERS ? functions : []).flatMap((fn) => {
      const frame = callFrame(fn.path, site, argumentsOf(site.path, site.frame), fn.frame);
      const calls = nodes.returnsOf(fn.path).map(nodes.unwrap).filter(nodes.isCall);
      return calls.flatMap((path) => {
        const inner = valuesOf(index, { path: nodes.part(path, 'callee'), frame });
        return unseenRequestsOf(index, { path, frame }, inner, true, depth + 1);
      });
    });
  }
  const packages = callees.flatMap((each) => (each.kind === 'package' ? each.specifier : []));
  const isKnown = packages.some(isKnownPackage) || callees.some(({ kind }) => kind === 'setter');
  if (isKnown || (!isAwaited && !VERBS.has(key))) return [];

  const [target] = VERBS.get(key) ? argumentsOf(site.path, site.frame) : [];
  const text = target && textsOf(index, target)[0]!;
  const url = text?.includes('/') ? urlOf([text]) : null;
  const isVerb = VERBS.has(key) && (isAwaited || url !== null || !COLLECTION_METHODS.has(key));
  if (!isVerb && !isAwaited) return [];
  const method = VERBS.get(key) ?? null;
  const sign: Sign = !isVerb ? 'awaited' : method === 'GET' ? 'query' : 'mutation';
  return [{ kind: 'unseen', request: { call: site.path, method, url }, sign }];
}
