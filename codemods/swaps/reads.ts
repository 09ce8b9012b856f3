import type { ComponentIndex } from '../components/index.js';
import type { Request } from '../sources/types.js';
import { nameOfFunction } from '../sources/values/loads.js';
import type { Call, Data } from '../sources/values/types.js';
import { children, contains, idOf, literalOf, unwrap } from '../syntax/nodes.js';
import { hasNode } from '../syntax/references.js';
import type { Path } from '../syntax/source.js';
import { clientOptionsOf, interceptsParameters, siteOfCall, siteOfEndpoint } from './clients.js';
import type { Trace } from './trace/index.js';
import { mergeShapes, UNUSED, type Shape } from './trace/shapes.js';
import type { RestRead, Site } from './types.js';
import { outlineOf, parametersBuiltBy, parametersIn, splitUrl, type Parameters } from './urls.js';

/** The key of a client's result that holds the body. RTK Query gives the body itself. */
export const BODY_KEYS = { fetch: 'json()', axios: 'data', 'base-query': null } as const;

/** Each GET whose response the app reads, by its site and its path. */
export function findReads(
  index: ComponentIndex,
  { shapes, sent, failureReadOf }: Trace,
): RestRead[] {
  const groups = new Map<string, RestRead[]>();
  for (const data of shapes.responses) {
    for (const request of data.response.requests()) {
      if (request.method !== 'GET') continue;
      const call = sent.get(data);
      const read = {
        ...describe(index, data, shapes.of(data), request, call),
        failureRead: failureReadOf(data.response, call),
      };
      if (read.body.keys.size + read.body.escapes.length + read.response.escapes.length === 0)
        continue;
      const key = `${idOf((read.site?.path ?? read.at).node)} ${read.path && outlineOf(read.path)}`;
      groups.set(key, [...(groups.get(key) ?? []), read]);
    }
  }
  return [...groups.values()].map(merge);
}

export function isRequestOf({ requests }: RestRead, { call, url }: Request): boolean {
  return requests.some((each) => each.call.node === call.node && each.url === url);
}

function describe(
  index: ComponentIndex,
  { response: origin }: Data,
  response: Shape,
  request: Request,
  call: Call | undefined,
): Omit<RestRead, 'failureRead'> {
  const { load } = origin;
  const site = siteOf(index, request, call, load.library);
  const { path, parameters: written = [] } =
    request.url === null ? { path: null } : splitUrl(request.url);
  const given = parametersOf(index, request, call, site);
  const built = call ? parametersBuiltBy(index, call.from) : [];
  // A `URLSearchParams` is what stands for the unknown part of the URL.
  const parameters = [
    ...written.filter((key) => key !== null || built.length === 0),
    ...given,
    ...built,
  ];
  // A router reads the body itself, of a `Response` that a loader returns.
  const isReturned =
    load.library === 'React Router' && site?.kind === 'fetch' && !response.keys.has('json()');
  const bodyKey = site && !isReturned ? BODY_KEYS[site.kind] : null;
  return {
    path,
    parameters: parameters.filter((key) => key !== null),
    isOpen: parameters.includes(null),
    requests: [request],
    responses: [origin],
    site,
    at: call ? callWithUrl(call) : request.call,
    names: [...(call ? [callWithUrl(call)] : []), load.fetcher ?? load.path]
      .map(nameOfFunction)
      .concat(load.name),
    loaders: load.component ? [load.component] : [],
    response: bodyKey ? response : UNUSED,
    body: bodyKey
      ? (response.keys.get(bodyKey) ?? UNUSED)
      : isReturned
        ? readOutside(load.path, response)
        : response,
  };
}

/** What the loader itself reads, such as `ok`, is the response's. What others read is the body's. */
function readOutside(loader: Path, response: Shape): Shape {
  const keys = [...response.keys].filter(
    ([, { reads }]) => reads.length === 0 || !reads.every((read) => contains(loader, read)),
  );
  return { ...response, keys: new Map(keys) };
}

function siteOf(
  index: ComponentIndex,
  request: Request,
  call: Call | undefined,
  library: string,
): Site | null {
  if (call) return siteOfCall(index, { path: call.site, frame: call.from.frame });
  return library === 'Redux Toolkit' ? siteOfEndpoint(index, request.call) : null;
}

function parametersOf(
  index: ComponentIndex,
  request: Request,
  call: Call | undefined,
  site: Site | null,
): Parameters {
  if (site?.kind === 'base-query')
    return parametersIn(index, [{ path: request.call, frame: null }]);
  if (site?.kind !== 'axios' || !call) return [];
  const sending = { path: call.site, frame: call.from.frame };
  const shown = parametersIn(index, [...(call.written ?? []), ...clientOptionsOf(index, sending)]);
  return interceptsParameters(index, sending) ? [...shown, null] : shown;
}

/** In a client that many requests share, the call that leads there with this request's own URL. */
function callWithUrl(call: Call): Path {
  const outer = call.from.call;
  const [url] = children(call.site, 'arguments').map(unwrap);
  if (!url || !outer?.written || url.isObjectExpression()) return call.site;
  const isWritten = hasNode(url, (node) =>
    /[a-z]/i.test(node.type === 'TemplateElement' ? node.value.raw : (literalOf(node) ?? '')),
  );
  return isWritten ? call.site : callWithUrl(outer);
}

function merge(reads: readonly RestRead[]): RestRead {
  const all = <T>(pick: (read: RestRead) => readonly T[]): T[] => [...new Set(reads.flatMap(pick))];
  return {
    ...reads[0]!,
    parameters: all(({ parameters }) => parameters),
    isOpen: reads.some(({ isOpen }) => isOpen),
    requests: all(({ requests }) => requests),
    responses: all(({ responses }) => responses),
    names: all(({ names }) => names),
    loaders: all(({ loaders }) => loaders).sort((a, b) => (a.id < b.id ? -1 : 1)),
    failureRead: reads.find(({ failureRead }) => failureRead)?.failureRead,
    response: mergeShapes(reads.map(({ response }) => response)),
    body: mergeShapes(reads.map(({ body }) => body)),
  };
}
