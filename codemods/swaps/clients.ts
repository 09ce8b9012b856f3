/** The HTTP clients that `viaGraphQL` can wrap, and where. */
import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import { roleOfExport } from '../libraries/index.js';
import { isImport, REQUESTS } from '../modules/imports.js';
import { packageExportOf } from '../modules/packages.js';
import type { Argument } from '../origins/frames.js';
import type { PackageOrigin } from '../origins/search.js';
import { valuesOf } from '../sources/requests/values.js';
import {
  child,
  children,
  isCall,
  isMember,
  isNullish,
  keyOf,
  part,
  propertyValue,
  unwrap,
} from '../syntax/nodes.js';
import { accessOf, hasNode, pathsIn } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { Site } from './types.js';

/** Null for a client other than `fetch` and axios, and for a function that is taken off its client. */
export function siteOfCall(index: ComponentIndex, call: Argument): Site | null {
  const callee = call.path.isCallExpression() ? unwrap(part(call.path, 'callee')) : null;
  if (!callee) return null;
  const origins = packagesAt(index, { ...call, path: callee });
  if (origins.length > 0 && origins.every(isFetch)) return siteAt('fetch', callee);
  const client = axiosClientOf(index, call);
  return client && siteAt('axios', client.path);
}

function siteAt(kind: Site['kind'], path: Path): Site {
  return { kind, path, wrapper: isWrapper(path) ? path : null };
}

export function isWrapper(path: Path): boolean {
  return isCall(path) && isImport(part(path, 'callee'), REQUESTS, 'viaGraphQL');
}

function isFetch({ specifier, names }: PackageOrigin): boolean {
  const role = roleOfExport(specifier, names.join('.') || 'default', 'request');
  return role?.library === 'fetch' && role.method === undefined;
}

function packagesAt(index: ComponentIndex, value: Argument): PackageOrigin[] {
  return valuesOf(index, value).filter((origin) => origin.kind === 'package');
}

/** The client in `client(…)` or `client.get(…)`, with what tells it from the others. */
function axiosClientOf(
  index: ComponentIndex,
  { path, frame }: Argument,
): { path: Path; ids: unknown[] } | null {
  const callee = isCall(path) ? unwrap(part(path, 'callee')) : null;
  const owner = callee && isMember(callee) ? unwrap(part(callee, 'object')) : null;
  for (const each of [owner, callee]) {
    const ids = each ? clientIdsOf(index, { path: each, frame }) : [];
    if (ids.length > 0) return { path: each!, ids };
  }
  return null;
}

/** For each axios client that a value may be: the call that made it, or `'axios'` itself. */
function clientIdsOf(index: ComponentIndex, value: Argument): (t.Node | 'axios')[] {
  return packagesAt(index, value).flatMap(({ specifier, names, calls }) => {
    const isClient = names.filter((name) => name !== 'default').length === calls.length;
    return specifier === 'axios' && isClient ? (calls[0]?.site.node ?? 'axios') : [];
  });
}

/** Where each kind of interceptor is given: to which `use`, and as which argument. */
const INTERCEPTORS = {
  request: { keys: 'interceptors.request.use', position: 0 },
  response: { keys: 'interceptors.response.use', position: 0 },
  failure: { keys: 'interceptors.response.use', position: 1 },
} as const;

interface Interceptor {
  readonly kind: string;
  readonly ids: unknown[];
  readonly fn: Path;
}

const interceptors = new WeakMap<ComponentIndex, Interceptor[]>();

/** The functions that this call's request, its response or its failure goes through. */
export function interceptorsOf(
  index: ComponentIndex,
  call: Argument,
  kind: keyof typeof INTERCEPTORS,
): Path[] {
  if (!interceptors.has(index)) interceptors.set(index, findInterceptors(index));
  const all = interceptors.get(index)!.filter((each) => each.kind === kind);
  const own = (all.length > 0 && axiosClientOf(index, call)?.ids) || [];
  return all.filter(({ ids }) => ids.some((id) => own.includes(id))).map(({ fn }) => fn);
}

function findInterceptors(index: ComponentIndex): Interceptor[] {
  return callsOf(index).flatMap((call) => {
    const callee = part(call, 'callee');
    const used = accessOf(callee).keys.slice(-3).join('.');
    return Object.entries(INTERCEPTORS).flatMap(([kind, { keys, position }]) => {
      const fn = keys === used && children(call, 'arguments')[position];
      if (!fn || isNullish(fn.node)) return [];
      const client = [1, 2, 3].reduce((path) => unwrap(part(path, 'object')), unwrap(callee));
      return { kind, ids: clientIdsOf(index, { path: client, frame: null }), fn };
    });
  });
}

/** What this call's axios client was made with. */
export function clientOptionsOf(index: ComponentIndex, call: Argument): Argument[] {
  const client = axiosClientOf(index, call);
  const creations = client ? packagesAt(index, { ...call, path: client.path }) : [];
  return creations.flatMap(({ args }) => args);
}

/** Whether an interceptor may add to the query string of this call's request. */
export function interceptsParameters(index: ComponentIndex, call: Argument): boolean {
  return interceptorsOf(index, call, 'request')
    .flatMap((path) => valuesOf(index, { path, frame: null }))
    .some((fn) => fn.kind === 'node' && hasNode(fn.path, (node) => keyOf(node) === 'params'));
}

function callsOf({ graph }: ComponentIndex): Path[] {
  return [...graph.files.values()].flatMap(({ calls }) => calls);
}

/** Whether the call or its axios client has options that change the body before the app sees it. */
export function transformsResponse(index: ComponentIndex, call: Argument): boolean {
  const given = children(call.path, 'arguments').map((path) => ({ ...call, path }));
  return [...given, ...clientOptionsOf(index, call)].some((options) =>
    valuesOf(index, options).some(
      (value) =>
        value.kind === 'node' &&
        children(value.path, 'properties').some(({ node }) => keyOf(node) === 'transformResponse'),
    ),
  );
}

/** The `fetchBaseQuery` that serves an endpoint of RTK Query: the only one, or the one in its file. */
export function siteOfEndpoint(index: ComponentIndex, endpoint: Path): Site | null {
  const all = callsOf(index).filter((call) => {
    const exported = packageExportOf(index.graph, part(call, 'callee'));
    return exported?.name === 'fetchBaseQuery' && exported.specifier.startsWith('@reduxjs/');
  });
  const [path, other] =
    all.length > 1 ? all.filter((each) => fileOf(each) === fileOf(endpoint)) : all;
  const options = path && !other ? child(path, 'arguments.0') : null;
  if (!options?.isObjectExpression()) return null;
  const own = propertyValue(options, 'fetchFn');
  const wrapper =
    (own && pathsIn(own, ({ type }) => type === 'CallExpression').find(isWrapper)) ?? null;
  const isPlain = options.node.properties.every((property) => keyOf(property) !== null);
  return isPlain && (!own || wrapper) ? { kind: 'base-query', path: path!, wrapper } : null;
}
